package org.pjo.internal.context;

import jakarta.persistence.OptimisticLockException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.context.layout.RowLayout;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/**
 * Columns that collections set in their targets' rows: a join column, an order column or a map key. They are gathered
 * before any row is built, so that a new target is inserted whole and a target that moves is written once.
 */
final class Patches {
    private final Map<Place, Patch> patches = new LinkedHashMap<>();

    private record Place(MappedTable table, Object key) {}

    private record Patch(TableLayout table, NavigableMap<Integer, @Nullable Object> columns) {}

    boolean isEmpty() {
        return patches.isEmpty();
    }

    /** Sets columns. A value wins over a null, in whichever order they come. */
    void set(TableLayout table, Object key, Map<Integer, @Nullable Object> columns) {
        Patch patch =
                patches.computeIfAbsent(new Place(table.mapped(), key), place -> new Patch(table, new TreeMap<>()));
        columns.forEach(patch.columns::putIfAbsent);
    }

    /** Returns and forgets the columns for a row that is being inserted or deleted. */
    @Nullable
    NavigableMap<Integer, @Nullable Object> take(TableLayout table, Object key) {
        Patch patch = patches.remove(new Place(table.mapped(), key));
        return patch == null ? null : patch.columns;
    }

    /** Writes the patches of stored rows. */
    void write(Changes changes, RowBuilder builder, View view) {
        patches.forEach((place, patch) -> {
            DBPersistable before = patch.table.byId().first(view, place.key);
            if (before != null) {
                changes.update(before, RowLayout.build(builder.start(before), patch.columns), Changes.NO_VERSION);
            } else if (patch.columns.values().stream().anyMatch(Objects::nonNull)) {
                throw new OptimisticLockException(
                        "Cannot add the row of " + place.table + " with the id " + Keys.describe(place.key)
                                + " to a collection: it has been deleted. Read the collection again and retry.");
            }
        });
    }

    void clear() {
        patches.clear();
    }
}
