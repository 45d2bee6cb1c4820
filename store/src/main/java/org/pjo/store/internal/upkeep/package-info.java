/** What operators do to a heap: check it, copy it, and save what a damaged one still holds. */
@NullMarked
package org.pjo.store.internal.upkeep;

import org.jspecify.annotations.NullMarked;
