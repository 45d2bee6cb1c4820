package org.pjo.sql.internal.ddl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.h2.constraint.Constraint;
import org.h2.engine.Constants;
import org.h2.engine.Database;
import org.h2.engine.DbObject;
import org.h2.index.Index;
import org.h2.schema.Domain;
import org.h2.schema.Schema;
import org.h2.schema.Sequence;
import org.h2.table.Column;
import org.h2.util.HasSQL;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.notes.SequenceNote;
import org.pjo.sql.internal.table.HeapTable;

/** What an H2 database declares at one moment, in a form that tells what a statement has changed. */
final class Declarations {
    /** By identity, as a dropped table loses its name. */
    private final Map<HeapTable, List<@Nullable Object>> tables = new LinkedHashMap<>();

    private final Map<Sequence, List<Object>> sequences = new LinkedHashMap<>();
    private final Map<String, String> statements = new HashMap<>();

    Declarations(Database database) {
        for (Schema schema : database.getAllSchemasNoMeta()) {
            if (schema.getId() == Constants.INFORMATION_SCHEMA_ID || schema.getId() == Constants.PG_CATALOG_SCHEMA_ID) {
                continue;
            }
            if (schema.canDrop()) {
                statements.put(
                        Notes.SCHEMAS + schema.getName(), "CREATE SCHEMA " + schema.getSQL(HasSQL.DEFAULT_SQL_FLAGS));
            }
            read(schema);
        }
        database.getAllComments().forEach(comment -> put(Notes.AFTER_TABLES, comment));
    }

    private void read(Schema schema) {
        for (org.h2.table.Table table : schema.getAllTablesAndViews(null)) {
            if (table instanceof HeapTable own) {
                tables.put(own, fingerprint(own));
            } else if (table.isView()) {
                put(Notes.AFTER_TABLES, table);
            }
        }
        for (Sequence sequence : schema.getAllSequences()) {
            if (!sequence.getBelongsToTable()) {
                add(sequence);
            }
        }
        schema.getAllConstants().forEach(constant -> put(Notes.BEFORE_TABLES, constant));
        schema.getAllFunctionsAndAggregates().forEach(routine -> put(Notes.BEFORE_TABLES, routine));
        for (Domain domain : schema.getAllDomains()) {
            put(Notes.BEFORE_TABLES, domain);
            if (domain.getConstraints() != null) {
                domain.getConstraints().forEach(check -> put(Notes.BEFORE_TABLES, check));
            }
        }
        schema.getAllSynonyms().forEach(synonym -> put(Notes.AFTER_TABLES, synonym));
    }

    private void put(String phase, DbObject object) {
        statements.put(phase + object.getType() + "." + object.getSQL(HasSQL.DEFAULT_SQL_FLAGS), object.getCreateSQL());
    }

    private void add(Sequence sequence) {
        sequences.put(sequence, List.of(SequenceNote.of(sequence), sequence.getIncrement()));
    }

    /** H2 replaces a type, an expression or a constraint rather than change it, so their identity is enough. */
    private List<@Nullable Object> fingerprint(HeapTable table) {
        List<@Nullable Object> parts = new ArrayList<>(64);
        Collections.addAll(parts, table.getSchema().getName(), table.getName(), table.getComment());
        for (Column column : table.getColumns()) {
            Collections.addAll(
                    parts,
                    column.getName(),
                    column.getType(),
                    column.getDomain(),
                    column.isNullable(),
                    column.getDefaultExpression(),
                    column.getOnUpdateExpression(),
                    column.getSequence(),
                    column.isGeneratedAlways(),
                    column.isDefaultOnNull(),
                    column.getVisible(),
                    column.getComment());
            if (column.getSequence() != null) {
                add(column.getSequence());
            }
        }
        for (Constraint constraint : table.getConstraints()) {
            Collections.addAll(parts, constraint, constraint.getName());
        }
        for (Index index : table.getIndexes()) {
            Collections.addAll(
                    parts, index, index.getName(), index.getIndexType().getBelongsToConstraint());
        }
        return parts;
    }

    Set<HeapTable> tables() {
        return tables.keySet();
    }

    Set<Sequence> sequences() {
        return sequences.keySet();
    }

    /** Returns the notes that declare all but tables and sequences. */
    Map<String, String> statements() {
        return statements;
    }

    /** Returns the tables that may differ from what they were. A change to a domain or a routine may touch any. */
    List<HeapTable> changedSince(Declarations before) {
        boolean all = !Notes.under(statements, Notes.BEFORE_TABLES)
                .equals(Notes.under(before.statements, Notes.BEFORE_TABLES));
        return tables.keySet().stream()
                .filter(table -> all || !Objects.equals(tables.get(table), before.tables.get(table)))
                .toList();
    }

    boolean isSameAs(Declarations other) {
        return tables.equals(other.tables) && sequences.equals(other.sequences) && statements.equals(other.statements);
    }
}
