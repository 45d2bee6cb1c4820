/** Basic types: how a Java value becomes the value of one column, and how it is copied and compared. */
@NullMarked
package org.pjo.internal.type;

import org.jspecify.annotations.NullMarked;
