/** A small application that stores data in one JVM and queries it in the next. */
@NullMarked
package org.pjo.samples;

import org.jspecify.annotations.NullMarked;
