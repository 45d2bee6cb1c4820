/**
 * Tests that hold the modules to their order, and the public API to its list.
 *
 * <p>The compiler plugin warns of a module that has tests and no classes, which this file prevents.
 */
package org.pjo.architecture;
