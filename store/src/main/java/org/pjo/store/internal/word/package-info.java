/** Work on bytes, eight at a time. */
@NullMarked
package org.pjo.store.internal.word;

import org.jspecify.annotations.NullMarked;
