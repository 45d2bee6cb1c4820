package org.pjo.internal.query.api;

import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.tree.ResultColumn;
import org.pjo.internal.text.Suggestions;

/** One row as a {@link Tuple}. */
public final class RowTuple implements Tuple {
    private final List<TupleElement<?>> elements;
    private final @Nullable Object[] values;

    public RowTuple(List<TupleElement<?>> elements, @Nullable Object[] values) {
        this.elements = elements;
        this.values = values;
    }

    /** Makes the elements of a select clause. They are equal only to themselves, as two may look alike. */
    public static List<TupleElement<?>> elements(List<ResultColumn> columns) {
        return columns.stream().<TupleElement<?>>map(Element::new).toList();
    }

    @Override
    @SuppressWarnings("unchecked") // The element describes its own value.
    public <X> @Nullable X get(TupleElement<X> element) {
        int index = element == null ? -1 : elements.indexOf(element);
        if (index < 0 && element != null && element.getAlias() != null) {
            index = indexOf(element.getAlias());
        }
        if (index < 0) {
            throw new IllegalArgumentException("The query did not select this tuple element.");
        }
        return (X) values[index];
    }

    @Override
    public <X> @Nullable X get(String alias, Class<X> type) {
        return as(get(alias), type, "'" + alias + "'");
    }

    @Override
    public @Nullable Object get(String alias) {
        int index = alias == null ? -1 : indexOf(alias);
        if (index < 0) {
            List<String> aliases = elements.stream()
                    .map(TupleElement::getAlias)
                    .filter(Objects::nonNull)
                    .toList();
            throw new IllegalArgumentException("The tuple has no alias '" + alias + "'; it has " + aliases + "."
                    + Suggestions.didYouMean(String.valueOf(alias), aliases));
        }
        return values[index];
    }

    /** Result variables ignore case, but the Criteria API can give two that differ in nothing else. */
    private int indexOf(String alias) {
        int found = -1;
        for (int i = 0; i < elements.size(); i++) {
            String own = elements.get(i).getAlias();
            if (alias.equals(own)) {
                return i;
            } else if (found < 0 && alias.equalsIgnoreCase(own)) {
                found = i;
            }
        }
        return found;
    }

    @Override
    public <X> @Nullable X get(int index, Class<X> type) {
        return as(get(index), type, index);
    }

    @Override
    public @Nullable Object get(int index) {
        if (index < 0 || index >= values.length) {
            throw new IllegalArgumentException(
                    "The tuple has no element " + index + "; its elements are 0 to " + (values.length - 1) + ".");
        }
        return values[index];
    }

    @SuppressWarnings("unchecked") // A primitive class stands for its box.
    private static <X> @Nullable X as(@Nullable Object value, Class<X> type, Object label) {
        if (value != null && !Types.boxed(type).isInstance(value)) {
            throw new IllegalArgumentException("Element " + label + " of the tuple is a "
                    + value.getClass().getName() + ", not a " + type.getName() + ".");
        }
        return (X) value;
    }

    @Override
    public @Nullable Object[] toArray() {
        return values.clone();
    }

    @Override
    public List<TupleElement<?>> getElements() {
        return elements;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowTuple tuple && Arrays.deepEquals(values, tuple.values);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(values);
    }

    private static final class Element implements TupleElement<Object> {
        private final ResultColumn column;

        Element(ResultColumn column) {
            this.column = column;
        }

        @Override
        public Class<?> getJavaType() {
            return column.type();
        }

        @Override
        public @Nullable String getAlias() {
            return column.alias();
        }
    }
}
