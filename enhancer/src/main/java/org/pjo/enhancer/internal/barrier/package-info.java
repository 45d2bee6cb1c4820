/** The write barrier of durable roots: which classes get it, and how it is added. */
@NullMarked
package org.pjo.enhancer.internal.barrier;

import org.jspecify.annotations.NullMarked;
