/** Reads, writes and creates the application's objects through generated code, and makes lazy references. */
@NullMarked
package org.pjo.internal.access;

import org.jspecify.annotations.NullMarked;
