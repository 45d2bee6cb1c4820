/** Starts a unit for Spring, reading the settings that its users wrote for Hibernate. */
@NullMarked
package org.pjo.spring.internal.unit;

import org.jspecify.annotations.NullMarked;
