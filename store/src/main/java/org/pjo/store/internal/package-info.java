/** The store's API: open one with {@code engine.Stores}, read through a {@code View}, write through a {@code Transaction}. */
@NullMarked
package org.pjo.store.internal;

import org.jspecify.annotations.NullMarked;
