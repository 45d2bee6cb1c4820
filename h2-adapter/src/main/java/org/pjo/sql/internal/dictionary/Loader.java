package org.pjo.sql.internal.dictionary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.h2.api.ErrorCode;
import org.h2.engine.Database;
import org.h2.engine.Mode;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.notes.SequenceNote;
import org.pjo.sql.internal.table.Access;
import org.pjo.sql.internal.table.HeapTable;
import org.pjo.sql.internal.table.Layout;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;

/** Replaces all that an H2 database declares with what a catalog does. It reads no rows, and H2 sees none. */
final class Loader extends Access {
    private static final System.Logger LOG = System.getLogger("org.pjo.sql");

    private final H2Session admin;
    private final Database database;
    private final Catalog catalog;
    private final Mode mode;
    private final Map<org.h2.schema.Sequence, Sequence> pairs = new HashMap<>();

    Loader(H2Session admin, Catalog catalog) {
        this.admin = admin;
        this.database = admin.session().getDatabase();
        this.catalog = catalog;
        this.mode = database.getMode();
    }

    /** Loads the catalog, and returns the store's sequence for each of H2's. */
    Map<org.h2.schema.Sequence, Sequence> load() {
        boolean ignoreCase = database.getIgnoreCase();
        TemporaryTables temporary = new TemporaryTables(database);
        enter();
        try {
            // Other settings would read some types as other types.
            database.setMode(Mode.getRegular());
            database.setIgnoreCase(false);
            run("DROP ALL OBJECTS");
            runAll(Notes.SCHEMAS);
            TableText text = new TableText(database, catalog);
            catalog.sequences().stream()
                    .filter(sequence -> !text.isIdentity(sequence))
                    .forEach(sequence -> create(text, sequence));
            runAll(Notes.BEFORE_TABLES);
            Map<Table, HeapTable> tables = new LinkedHashMap<>();
            catalog.tables().stream()
                    .sorted(Comparator.comparingInt(Table::id))
                    .forEach(table -> tables.put(table, create(text, table)));
            KeyText keys = new KeyText(database, text);
            tables.keySet().forEach(table -> keys.constraints(table, this::run));
            tables.keySet().forEach(table -> keys.foreignKeys(table, this::run));
            tables.keySet().forEach(table -> keys.indexes(table, this::run));
            tables.keySet().forEach(table -> keys.checks(table, this::runOrWarn));
            runAll(Notes.AFTER_TABLES);
            return pairs;
        } finally {
            database.setMode(mode);
            database.setIgnoreCase(ignoreCase);
            leave();
            temporary.restore();
        }
    }

    private void create(TableText text, Sequence sequence) {
        SequenceNote note = SequenceNote.read(catalog, sequence.name());
        run("CREATE SEQUENCE " + text.nameOf(sequence) + (note == null ? " " : " AS " + note.type() + " ")
                + text.options(sequence));
        pairs.put(text.schemaOf(sequence).getSequence(text.shownName(sequence)), sequence);
    }

    private HeapTable create(TableText text, Table stored) {
        run(text.create(stored));
        HeapTable table = (HeapTable) text.schemaOf(stored).getTableOrView(admin.session(), text.shownName(stored));
        table.bind(Layout.byName(table, stored));
        for (Column column : stored.columns()) {
            Sequence sequence = column.sequence();
            if (sequence != null && text.isIdentity(sequence)) {
                pairs.put(table.getColumn(column.name()).getSequence(), sequence);
            }
        }
        return table;
    }

    /** Runs statements that may need each other, in whatever order works. */
    private void runAll(String prefix) {
        List<String> left =
                new ArrayList<>(Notes.under(catalog.properties(), prefix).values());
        boolean progress = true;
        while (progress) {
            progress = left.removeIf(sql -> succeeds(sql.replaceFirst("^CREATE FORCE VIEW", "CREATE VIEW")));
        }
        // A view whose table a mapping has dropped stays, and fails when it is used.
        left.forEach(this::runOrWarn);
    }

    private boolean succeeds(String sql) {
        try {
            run(sql);
            return true;
        } catch (DbException notYet) {
            return false;
        }
    }

    private void runOrWarn(String sql) {
        try {
            run(sql);
        } catch (DbException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A declaration no longer fits the heap's tables, so SQL does not show it. " + e.getMessage());
        }
    }

    private void run(String sql) {
        try {
            admin.run(sql);
        } catch (DbException e) {
            if (e.getErrorCode() != ErrorCode.FUNCTION_NOT_FOUND_1) {
                throw e;
            }
            // Some functions exist only in the mode that the DDL ran in.
            database.setMode(Objects.requireNonNullElse(
                    Mode.getInstance(catalog.properties().getOrDefault(Notes.MODE, "")), mode));
            try {
                admin.run(sql);
            } finally {
                database.setMode(Mode.getRegular());
            }
        }
    }

    @Override
    protected @Nullable View read(HeapTable table) {
        return null;
    }

    @Override
    protected Changes write(HeapTable table) {
        throw new IllegalStateException("Loading a catalog writes no rows.");
    }

    @Override
    protected void expectOutcome(HeapTable table) {}

    @Override
    protected void altering(HeapTable table) {}

    @Override
    protected void created(HeapTable table) {}
}
