/** Enhances the classes of one persistence unit as a container loads them. */
@NullMarked
package org.pjo.enhancer.internal.container;

import org.jspecify.annotations.NullMarked;
