/** Enhances classes as the JVM loads them. */
@NullMarked
package org.pjo.enhancer.internal.agent;

import org.jspecify.annotations.NullMarked;
