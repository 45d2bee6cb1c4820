package org.pjo.sql.internal.jpa;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.h2.util.ParserUtil;
import org.h2.util.StringUtils;
import org.h2.value.Value;
import org.h2.value.ValueToObjectConverter;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.schema.Schema;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.engine.Stores;

/** The DDL of what a mapping makes in an empty heap, in H2's dialect. */
final class MappingScript {
    private final Mapping mapping;
    private final Catalog catalog;

    /** Takes a mapping that is not bound yet, and leaves it so. */
    MappingScript(Mapping mapping) {
        this.mapping = mapping;
        try (Store scratch = Stores.openVolatile(UUID.randomUUID().toString(), false)) {
            new Schema(mapping, scratch).update();
            catalog = scratch.catalog();
        } finally {
            mapping.tables().forEach(table -> table.unbind(null));
        }
    }

    List<String> create() {
        List<String> statements = new ArrayList<>();
        for (Sequence sequence : ownSequences()) {
            statements.add("CREATE SEQUENCE " + name(sequence.name()) + " START WITH " + sequence.peek()
                    + " INCREMENT BY " + sequence.increment());
        }
        for (Table table : catalog.tables()) {
            statements.add(create(table));
            for (Index index : table.indexes()) {
                if (!index.unique() && !index.columns().isEmpty() && !onlySupportsKey(index)) {
                    statements.add(create(index));
                }
            }
        }
        for (Table table : catalog.tables()) {
            table.foreignKeys().forEach(key -> statements.add(create(table, key)));
        }
        statements.addAll(counters());
        return statements;
    }

    List<String> drop() {
        List<String> statements = new ArrayList<>();
        for (Table table : catalog.tables()) {
            for (ForeignKey key : table.foreignKeys()) {
                statements.add("ALTER TABLE " + name(table.name()) + " DROP CONSTRAINT " + name(key.name()));
            }
        }
        catalog.tables().forEach(table -> statements.add("DROP TABLE " + name(table.name()) + " CASCADE"));
        ownSequences().forEach(sequence -> statements.add("DROP SEQUENCE " + name(sequence.name())));
        return statements;
    }

    /** Returns the sequences that are not an identity column's. */
    private List<Sequence> ownSequences() {
        List<Sequence> sequences = new ArrayList<>(catalog.sequences());
        catalog.tables().forEach(table -> table.columns().forEach(column -> sequences.remove(column.sequence())));
        return sequences;
    }

    private static boolean onlySupportsKey(Index index) {
        return index.primary()
                && index.table().foreignKeys().stream()
                        .anyMatch(key -> key.childIndex().primary());
    }

    private static String create(Table table) {
        List<String> parts = new ArrayList<>();
        table.columns().forEach(column -> parts.add(column(column.definition())));
        for (Index index : table.indexes()) {
            if (index.unique()) {
                parts.add((index.primary() ? "PRIMARY KEY " : "CONSTRAINT " + name(index.name()) + " UNIQUE ")
                        + names(index.columns()));
            }
        }
        return "CREATE TABLE " + name(table.name()) + " (" + String.join(", ", parts) + ")";
    }

    private String create(Index index) {
        String table = index.table().name();
        Set<String> descending = mapping.tables().stream()
                .filter(use -> use.name().equalsIgnoreCase(table))
                .flatMap(use -> use.indexes().stream())
                .filter(spec -> spec.name().equals(index.name()))
                .flatMap(spec -> spec.descending().stream())
                .collect(Collectors.toSet());
        String columns = index.columns().stream()
                .map(column -> name(column.name())
                        + (descending.stream().anyMatch(column.name()::equalsIgnoreCase) ? " DESC" : ""))
                .collect(Collectors.joining(", "));
        return "CREATE INDEX " + name(index.primary() ? "IX_" + table : index.name()) + " ON " + name(table) + " ("
                + columns + ")";
    }

    private static String create(Table table, ForeignKey key) {
        Index parent = key.parentIndex();
        String onDelete = key.onDelete() == ForeignKeyDefinition.OnDelete.RESTRICT
                ? ""
                : " ON DELETE " + key.onDelete().name().replace('_', ' ');
        return "ALTER TABLE " + name(table.name()) + " ADD CONSTRAINT " + name(key.name()) + " FOREIGN KEY "
                + names(key.columns()) + " REFERENCES " + name(parent.table().name()) + " " + names(parent.columns())
                + onDelete;
    }

    private Set<String> counters() {
        Set<String> inserts = new LinkedHashSet<>();
        for (EntityMapping entity : mapping.entities()) {
            for (IdMapping.Generated generated : entity.id().generated()) {
                if (generated.generator() instanceof IdGenerator.FromTable row) {
                    inserts.add("INSERT INTO " + name(row.keyColumn().table().name()) + "("
                            + name(row.keyColumn().name()) + ", "
                            + name(row.valueColumn().name()) + ") VALUES ("
                            + StringUtils.quoteStringSQL(row.key()) + ", " + row.initialValue() + ")");
                }
            }
        }
        return inserts;
    }

    private static String column(ColumnDefinition column) {
        StringBuilder sql = new StringBuilder(name(column.name())).append(' ').append(type(column));
        Object fallback = column.defaultValue();
        if (column.sequence() != null) {
            sql.append(" GENERATED BY DEFAULT AS IDENTITY");
        } else if (fallback != null) {
            sql.append(" DEFAULT ")
                    .append(ValueToObjectConverter.objectToValue(null, fallback, Value.UNKNOWN)
                            .getSQL(0));
        }
        return sql.append(column.nullable() ? "" : " NOT NULL").toString();
    }

    private static String type(ColumnDefinition column) {
        String length = column.length() == 0 ? "" : "(" + column.length() + ")";
        ColumnType type = column.type();
        return switch (type) {
            case VARCHAR -> (column.ignoreCase() ? "VARCHAR_IGNORECASE" : "VARCHAR") + length;
            case BINARY -> "VARBINARY" + length;
            case DOUBLE -> "DOUBLE PRECISION";
            case DECIMAL ->
                column.scale() < 0
                        ? "DECFLOAT"
                        : "NUMERIC(" + (column.length() == 0 ? 100_000 : column.length()) + ", " + column.scale() + ")";
            case TIME, TIMESTAMP -> type + "(9)";
            case TIME_WITH_ZONE -> "TIME(9) WITH TIME ZONE";
            case TIMESTAMP_WITH_ZONE -> "TIMESTAMP(9) WITH TIME ZONE";
            default -> type.name();
        };
    }

    private static String names(List<Column> columns) {
        return columns.stream().map(column -> name(column.name())).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String name(String name) {
        String upper = StringUtils.toUpperEnglish(name);
        return ParserUtil.isSimpleIdentifier(upper, true, false) ? name : StringUtils.quoteIdentifier(upper);
    }
}
