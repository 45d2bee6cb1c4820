package org.pjo.sql.internal.table;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;

/**
 * Refuses an update in which one row takes over the key of another that has children, as {@code SET id = id + 1} may.
 * The store looks at foreign keys after the last write, so it would leave those children with the wrong parent.
 */
final class KeyHandover {
    private KeyHandover() {}

    static void check(Access access, HeapTable table, List<Changes.Update> updates) {
        KeyEncoder keys = new KeyEncoder();
        for (ForeignKey link : table.layout().stored().references()) {
            Column[] columns = link.parentIndex().keyColumns();
            List<Changes.Update> moved = updates.stream()
                    .filter(update ->
                            !Arrays.equals(keys.of(update.before(), columns), keys.of(update.after(), columns)))
                    .toList();
            if (moved.size() < 2 || table.ignores(link)) {
                continue;
            }
            Set<ByteBuffer> taken = new HashSet<>();
            moved.forEach(update -> taken.add(ByteBuffer.wrap(keys.of(update.after(), columns))));
            for (Changes.Update update : moved) {
                if (taken.contains(ByteBuffer.wrap(keys.of(update.before(), columns)))
                        && hasChildren(access.read(table), link, update.before())) {
                    throw refusal(link, update.before());
                }
            }
        }
    }

    private static boolean hasChildren(@Nullable View view, ForeignKey link, DBPersistable parent) {
        @Nullable
        Object[] values = link.parentIndex().columns().stream()
                .map(column -> parent.get(column.slot()))
                .toArray();
        return view != null && !Arrays.asList(values).contains(null) && view.first(link.childIndex(), values) != null;
    }

    private static RuntimeException refusal(ForeignKey link, DBPersistable parent) {
        String problem = "Rows of " + link.childIndex().table() + " refer to the row of " + parent.table() + " with "
                + parent.describe(link.parentIndex().columns()) + " (foreign key " + link.name() + ").";
        return link.onUpdate() == ForeignKeyDefinition.OnDelete.RESTRICT
                ? Errors.of(
                        ErrorCode.REFERENTIAL_INTEGRITY_VIOLATED_CHILD_EXISTS_1, problem + " Change those rows first.")
                : Errors.unsupported(
                        "ON UPDATE actions where one row takes over the key of another",
                        problem + " Move the keys to unused values first.");
    }
}
