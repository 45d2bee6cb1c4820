/**
 * Tests that compare PJO's answers with those of Hibernate on H2.
 *
 * <p>The compiler plugin warns of a module that has tests and no classes, which this file prevents.
 */
package org.pjo.differential;
