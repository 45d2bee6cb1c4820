package org.pjo.internal.query.function;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.Transaction;

/** A function that may read or change stored data, so that it is called for each row, in the query's transaction. */
public abstract class ForeignScalar extends Scalar {
    protected ForeignScalar(Class<?> type, List<Class<?>> parameterTypes) {
        super(type, parameterTypes);
    }

    @Override
    public final boolean constant() {
        return false;
    }

    @Override
    public final boolean perRow() {
        return true;
    }

    @Override
    public final @Nullable Object apply(@Nullable Object[] arguments) {
        return apply(null, arguments);
    }

    /** Applies this in a transaction, or in none. */
    public abstract @Nullable Object apply(@Nullable Transaction transaction, @Nullable Object[] arguments);
}
