/** Rewrites class files, without loading any of the application's classes. */
@NullMarked
package org.pjo.enhancer.internal.weave;

import org.jspecify.annotations.NullMarked;
