/** Turns each way of declaring a persistence unit into one description of it. */
@NullMarked
package org.pjo.internal.unit;

import org.jspecify.annotations.NullMarked;
