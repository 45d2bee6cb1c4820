/** How entities and collections lie in rows, worked out once per unit so that loads and flushes only index arrays. */
@NullMarked
package org.pjo.internal.context.layout;

import org.jspecify.annotations.NullMarked;
