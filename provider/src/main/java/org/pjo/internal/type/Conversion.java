package org.pjo.internal.type;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pjo.store.internal.definition.ColumnType;

/**
 * Turns non-null Java values into the values of a column type, and back.
 *
 * @param direct whether the values are the same on both sides
 */
record Conversion(
        ColumnType columnType, UnaryOperator<Object> toStore, UnaryOperator<Object> fromStore, boolean direct) {

    static Conversion direct(ColumnType type) {
        return new Conversion(type, UnaryOperator.identity(), UnaryOperator.identity(), true);
    }

    @SuppressWarnings("unchecked") // The caller's two functions state the classes.
    static <J, S> Conversion of(ColumnType type, Function<J, S> toStore, Function<S, J> fromStore) {
        return new Conversion(type, value -> toStore.apply((J) value), value -> fromStore.apply((S) value), false);
    }

    /** Follows this conversion with one that starts from its column type. */
    Conversion then(Conversion next) {
        return new Conversion(
                next.columnType,
                value -> next.toStore.apply(toStore.apply(value)),
                value -> fromStore.apply(next.fromStore.apply(value)),
                false);
    }
}
