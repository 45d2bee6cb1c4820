/** What enhanced class files link against. */
@NullMarked
package org.pjo.enhancer;

import org.jspecify.annotations.NullMarked;
