/** Entity graphs, and the fetch plans that they resolve to. */
@NullMarked
package org.pjo.internal.graph;

import org.jspecify.annotations.NullMarked;
