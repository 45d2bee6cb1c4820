package org.pjo.internal.query.function;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of {@code listagg}. A row holds the value, the separator and, for each sort key, the key, whether it
 * descends and whether nulls come first.
 */
final class JoinedText implements Accumulator {
    static final int FIRST_KEY = 2;
    static final int KEY_WIDTH = 3;

    private final List<@Nullable Object[]> rows = new ArrayList<>();

    @Override
    public void add(Object value) {
        rows.add(value instanceof Object[] row ? row : new Object[] {value, ","});
    }

    @Override
    public @Nullable Object result() {
        rows.sort(JoinedText::compare);
        StringBuilder joined = null;
        for (@Nullable Object[] row : rows) {
            Object value = row[0];
            Object separator = row[1];
            if (value != null) {
                joined = joined == null
                        ? new StringBuilder()
                        : joined.append(separator == null ? "" : Casts.text(separator));
                joined.append(Casts.text(value));
            }
        }
        return joined == null ? null : joined.toString();
    }

    private static int compare(@Nullable Object[] first, @Nullable Object[] second) {
        for (int key = FIRST_KEY; key < first.length; key += KEY_WIDTH) {
            Object a = first[key];
            Object b = second[key];
            int order;
            if (a != null && b != null) {
                order = Boolean.TRUE.equals(first[key + 1]) ? Values.compare(b, a) : Values.compare(a, b);
            } else {
                order = Boolean.compare(a != null, b != null) * (Boolean.TRUE.equals(first[key + 2]) ? 1 : -1);
            }
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
