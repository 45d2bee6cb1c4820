/** Tools for the heap of a PJO application: describe, check, back up, restore and salvage it. */
@NullMarked
package org.pjo.store;

import org.jspecify.annotations.NullMarked;
