package org.pjo.sql.internal.connection;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.Transaction;

/** Lends its transaction to a connection, and lets DDL commit it, as DDL does in H2. */
public interface TransactionOwner extends Supplier<@Nullable Transaction> {
    /** Commits the work so far and begins anew, and tells whether it could. */
    boolean commitSoFar();
}
