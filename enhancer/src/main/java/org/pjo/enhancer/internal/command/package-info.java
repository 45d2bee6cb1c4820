/** Enhances directories of class files in place. */
@NullMarked
package org.pjo.enhancer.internal.command;

import org.jspecify.annotations.NullMarked;
