/** The store at work: opening, transactions, statements and changes to the catalog. */
@NullMarked
package org.pjo.store.internal.engine;

import org.jspecify.annotations.NullMarked;
