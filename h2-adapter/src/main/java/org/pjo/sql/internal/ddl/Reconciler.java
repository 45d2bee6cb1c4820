package org.pjo.sql.internal.ddl;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.h2.constraint.Constraint;
import org.h2.engine.Mode;
import org.h2.engine.SessionLocal;
import org.h2.table.TableView;
import org.pjo.sql.internal.dictionary.Counters;
import org.pjo.sql.internal.dictionary.Dictionary;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.notes.SequenceNote;
import org.pjo.sql.internal.table.HeapTable;
import org.pjo.sql.internal.table.Layout;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;

/** Makes the store's catalog say what H2 has come to declare. */
final class Reconciler {
    private final SchemaEditor editor;
    private final SessionLocal session;
    private final DdlAccess access;
    private final Map<org.h2.schema.Sequence, Sequence> paired;
    private final Map<org.h2.schema.Sequence, String> sequences = new HashMap<>();
    private final Map<HeapTable, Integer> ids = new HashMap<>();
    private final Set<HeapTable> changed = new LinkedHashSet<>();
    private Catalog result;

    Reconciler(
            SchemaEditor editor, SessionLocal session, DdlAccess access, Map<org.h2.schema.Sequence, Sequence> paired) {
        this.editor = editor;
        this.session = session;
        this.access = access;
        this.paired = paired;
        this.result = editor.catalog();
    }

    void follow(Declarations before, Declarations after) {
        addSequences(after);
        changed.addAll(after.changedSince(before));
        Set<Integer> gone = new HashSet<>();
        before.tables().forEach(table -> gone.add(table.layout().stored().id()));
        for (HeapTable table : after.tables()) {
            Table origin = access.origin(table);
            if (origin != null) {
                gone.remove(origin.id());
                ids.put(table, origin.id());
            }
        }
        gone.forEach(this::drop);

        ColumnDescriber describer = new ColumnDescriber(session, sequences);
        List<TableChange> changes = changed.stream()
                .map(table -> new TableChange(editor, access, describer, table))
                .toList();
        for (TableChange change : changes) {
            ids.put(change.table(), change.applyColumns());
        }
        access.staging().forEach(this::drop);
        changes.forEach(change -> new KeyChange(editor, change.table(), ids).applyIndexes());
        // The store drops the foreign keys to a table that it rebuilds, or to a column whose type changes.
        for (TableChange change : changes) {
            for (Constraint constraint : change.table().getConstraints()) {
                changed.add((HeapTable) constraint.getTable());
                // A parent's layout names the indexes of its children.
                if (constraint.getRefTable() instanceof HeapTable parent) {
                    changed.add(parent);
                }
            }
        }
        changed.forEach(table -> new KeyChange(editor, table, ids).applyForeignKeys());
        changes.forEach(change -> change.applyNotes(new KeyChange(editor, change.table(), ids)));

        paired.forEach((h2, stored) -> {
            if (!sequences.containsKey(h2)) {
                editor.dropSequence(stored.name());
            }
        });
        applyNotes(after);
        result = editor.catalog();
    }

    /** Points H2 at the catalog, once that is committed. */
    void bind(Dictionary dictionary) {
        for (HeapTable table : changed) {
            table.bind(Layout.byName(table, result.table(requireNonNull(ids.get(table)))));
        }
        Map<org.h2.schema.Sequence, Sequence> pairs = new HashMap<>();
        sequences.forEach((h2, name) -> pairs.put(h2, requireNonNull(result.sequence(name))));
        dictionary.counters().pair(pairs);
        dictionary.agreesWith(result);
        // H2 does not see that the plans of its prepared statements and its views may have changed.
        session.getDatabase().getNextModificationMetaId();
        TableView.clearIndexCaches(session.getDatabase());
    }

    private void drop(int table) {
        editor.dropTable(editor.catalog().table(table).name());
    }

    private void addSequences(Declarations after) {
        for (org.h2.schema.Sequence h2 : after.sequences()) {
            Sequence stored = paired.get(h2);
            if (stored == null) {
                String name = Names.free(
                        wantedName(h2, after), taken -> editor.catalog().sequence(taken) != null);
                editor.createSequence(name, Counters.positionOf(h2), h2.getIncrement());
                sequences.put(h2, name);
            } else {
                if (stored.increment() != h2.getIncrement()) {
                    editor.setSequenceIncrement(stored.name(), h2.getIncrement());
                }
                sequences.put(h2, stored.name());
            }
        }
    }

    private static String wantedName(org.h2.schema.Sequence sequence, Declarations after) {
        for (HeapTable table : sequence.getBelongsToTable() ? after.tables() : Set.<HeapTable>of()) {
            for (org.h2.table.Column column : table.getColumns()) {
                if (sequence.equals(column.getSequence())) {
                    return table.getName() + "_" + column.getName() + "_IDENTITY";
                }
            }
        }
        return sequence.getName();
    }

    private void applyNotes(Declarations after) {
        Map<String, String> notes = new HashMap<>(after.statements());
        sequences.forEach((h2, name) ->
                notes.put(Notes.SEQUENCE + name, SequenceNote.of(h2).text()));
        if (session.getMode() != Mode.getRegular()) {
            notes.put(Notes.MODE, session.getMode().getName());
        }
        if (!session.getDatabase().getSettings().databaseToUpper) {
            notes.put(Notes.TO_UPPER, "false");
            notes.put(Notes.TO_LOWER, String.valueOf(session.getDatabase().getSettings().databaseToLower));
        }
        editor.setProperties(Notes.replace(editor.catalog().properties(), notes));
    }
}
