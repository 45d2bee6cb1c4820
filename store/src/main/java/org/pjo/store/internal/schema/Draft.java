package org.pjo.store.internal.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.state.DirectState;
import org.pjo.store.internal.state.Rows;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.Forest;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeReader;
import org.pjo.store.internal.write.Rivals;
import org.pjo.store.internal.write.Statement;

/** The catalog while a change to it is under way, inside that change's heap transaction. */
public final class Draft {
    private final Schema before;
    private final CatalogTree stored;
    private final Forest forest;
    private final Rivals rivals;
    private final Map<Integer, TableEntry> tables;
    private final Map<String, Sequence> sequences = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Tree> dropped = new ArrayList<>();
    private final Map<Sequence, Long> formerIncrements = new HashMap<>();
    private Map<String, String> properties;
    private int nextTableId;
    private @Nullable Schema assembled;

    public Draft(Schema before, CatalogTree stored, Forest forest, Rivals rivals) {
        this.before = before;
        this.stored = stored;
        this.forest = forest;
        this.rivals = rivals;
        this.tables = new TreeMap<>(before.tables());
        before.sequences().forEach(sequence -> sequences.put(sequence.name(), sequence));
        this.nextTableId = before.nextTableId();
        this.properties = before.catalog().properties();
        this.assembled = before;
    }

    /** Stores the changed tables and returns the new schema, which is the old one if nothing in it changed. */
    public Schema finish() {
        for (TableEntry table : tables.values()) {
            if (!table.equals(before.tables().get(table.id()))) {
                stored.putTable(table);
            }
        }
        before.tables().keySet().stream().filter(id -> !tables.containsKey(id)).forEach(stored::removeTable);
        if (nextTableId != before.nextTableId()) {
            stored.putNextTableId(nextTableId);
        }
        dropped.forEach(tree -> tree.droppedAt(forest.heap().nextVersion()));
        return schema();
    }

    /** Takes back what {@link #finish} told readers, since the commit failed. */
    public void abandon() {
        dropped.forEach(tree -> tree.droppedAt(Long.MAX_VALUE));
        formerIncrements.forEach(Sequence::setIncrement);
    }

    Schema schema() {
        if (assembled == null) {
            assembled = new Schema(tables.values(), sequences.values(), nextTableId, properties, stored.defaults());
        }
        return assembled;
    }

    Forest forest() {
        return forest;
    }

    List<TableEntry> tables() {
        return List.copyOf(tables.values());
    }

    @Nullable
    TableEntry find(String name) {
        return tables.values().stream()
                .filter(table -> table.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    /** Returns a table to change, once no transaction has uncommitted work in it. */
    TableEntry claim(String name) {
        TableEntry table = find(name);
        if (table == null) {
            throw new SchemaException("There is no table '" + name + "'.");
        }
        rivals.claim(table.name(), table.rows());
        return table;
    }

    TableEntry table(int id) {
        return requireNonNull(tables.get(id));
    }

    int newTableId() {
        return nextTableId++;
    }

    void put(TableEntry table) {
        tables.put(table.id(), table);
        assembled = null;
    }

    void remove(TableEntry table) {
        tables.remove(table.id());
        assembled = null;
    }

    void destroy(Tree tree) {
        forest.destroy(tree);
        dropped.add(tree);
    }

    @Nullable
    Sequence sequence(String name) {
        return sequences.get(name);
    }

    Sequence addSequence(String name, long start, long increment) {
        Sequence sequence = stored.addSequence(name, start, increment);
        sequences.put(name, sequence);
        assembled = null;
        return sequence;
    }

    void removeSequence(Sequence sequence) {
        stored.removeSequence(sequence);
        sequences.remove(sequence.name());
        assembled = null;
    }

    void setIncrement(Sequence sequence, long increment) {
        formerIncrements.putIfAbsent(sequence, sequence.increment());
        stored.putSequence(sequence.name(), increment, sequence.cell());
        sequence.setIncrement(increment);
        assembled = null;
    }

    void setProperties(Map<String, String> value) {
        if (!value.equals(properties)) {
            properties = Map.copyOf(value);
            stored.putProperties(properties);
            assembled = null;
        }
    }

    void apply(Changes changes) {
        new Statement(schema().catalog(), new DirectState(forest), rivals, new KeyEncoder(), null).run(changes);
    }

    boolean hasRows(TableEntry table) {
        return new TreeReader(forest.heap()).count(table.rows()) > 0;
    }

    /** Hands each row of a table, as the draft has it now, to an action that does not change those rows. */
    void forEachRow(TableEntry table, Consumer<DBPersistable> action) {
        if (hasRows(table)) {
            Rows rows = Rows.all(new DirectState(forest), schema().catalog().table(table.id()));
            for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
                action.accept(row);
            }
        }
    }

    /** Replaces each row of a table with one that has the same key, and leaves the other indexes to the caller. */
    void rewriteRows(TableEntry table, UnaryOperator<DBPersistable> change) {
        DirectState state = new DirectState(forest);
        Table current = schema().catalog().table(table.id());
        // A write may move the node that a cursor is in, so each row is sought afresh.
        Entries entries = state.scan(table.rows(), null, null, false);
        while (entries.next()) {
            byte[] key = entries.key();
            DBPersistable before = new DBPersistable(current, entries.value());
            DBPersistable after = change.apply(before);
            if (!after.sameValues(before)) {
                forest.writer(table.rows()).put(key, after.bytes());
                entries = state.scan(table.rows(), Arrays.copyOf(key, key.length + 1), null, false);
            }
        }
    }
}
