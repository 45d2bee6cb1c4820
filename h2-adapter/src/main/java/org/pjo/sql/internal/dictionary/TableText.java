package org.pjo.sql.internal.dictionary;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.h2.command.Parser;
import org.h2.engine.Database;
import org.h2.schema.Schema;
import org.h2.util.HasSQL;
import org.h2.value.TypeInfo;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.notes.SequenceNote;
import org.pjo.sql.internal.value.Codec;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;

/** Writes the SQL that declares a catalog's tables and sequences to H2. */
final class TableText {
    private final Database database;
    private final Catalog catalog;

    /** The sequences that fill one column and are not its declared default. H2 has no identity of several columns. */
    private final Set<Sequence> identities = new HashSet<>();

    TableText(Database database, Catalog catalog) {
        this.database = database;
        this.catalog = catalog;
        Set<Sequence> used = new HashSet<>();
        for (Table table : catalog.tables()) {
            for (Column column : table.columns()) {
                Sequence sequence = column.sequence();
                if (sequence != null
                        && used.add(sequence)
                        && !column.definition().properties().containsKey(Notes.DEFAULT)) {
                    identities.add(sequence);
                } else {
                    identities.remove(sequence);
                }
            }
        }
    }

    boolean isIdentity(Sequence sequence) {
        return identities.contains(sequence);
    }

    Schema schemaOf(Table table) {
        return schema(table.properties().get(Notes.SCHEMA));
    }

    Schema schemaOf(Sequence sequence) {
        SequenceNote note = SequenceNote.read(catalog, sequence.name());
        return schema(note == null ? null : note.schema());
    }

    private Schema schema(@Nullable String name) {
        Schema schema = name == null ? null : database.findSchema(name);
        return schema == null ? database.getMainSchema() : schema;
    }

    String shownName(Table table) {
        return Notes.shownName(database, table.name(), table.properties());
    }

    String shownName(Sequence sequence) {
        SequenceNote note = SequenceNote.read(catalog, sequence.name());
        return note == null || note.name().isEmpty() ? Names.fold(database, sequence.name()) : note.name();
    }

    String nameOf(Table table) {
        return Names.quote(schemaOf(table).getName()) + "." + Names.quote(shownName(table));
    }

    String nameOf(Sequence sequence) {
        return Names.quote(schemaOf(sequence).getName()) + "." + Names.quote(shownName(sequence));
    }

    String nameOf(Column column) {
        return Names.quote(
                Notes.shownName(database, column.name(), column.definition().properties()));
    }

    String list(List<Column> columns) {
        return columns.stream().map(this::nameOf).collect(Collectors.joining(", ", "(", ")"));
    }

    String options(Sequence sequence) {
        SequenceNote note = SequenceNote.read(catalog, sequence.name());
        long increment = sequence.increment();
        if (note != null) {
            return note.options(increment);
        }
        return "START WITH " + (increment > 0 ? Math.min(1, sequence.peek()) : Math.max(-1, sequence.peek()))
                + " INCREMENT BY " + increment;
    }

    String create(Table table) {
        Set<Column> ordered = new LinkedHashSet<>();
        String order = table.properties().get(Notes.COLUMN_ORDER);
        if (order != null) {
            Notes.columns(table, order).stream().filter(Column::visible).forEach(ordered::add);
        }
        ordered.addAll(table.columns());
        return "CREATE TABLE " + nameOf(table) + comment(table.properties())
                + ordered.stream().map(this::declare).collect(Collectors.joining(", ", " (", ")"));
    }

    private String declare(Column column) {
        ColumnDefinition definition = column.definition();
        Map<String, String> notes = definition.properties();
        Sequence sequence = column.sequence();
        boolean identity = sequence != null && isIdentity(sequence);
        boolean defaultOnNull =
                notes.containsKey(Notes.DEFAULT_ON_NULL) || (identity && !notes.containsKey(Notes.IDENTITY));
        return nameOf(column) + " " + Notes.type(definition)
                + (notes.containsKey(Notes.INVISIBLE) ? " INVISIBLE" : "")
                + source(column)
                + (notes.containsKey(Notes.ON_UPDATE) ? " ON UPDATE " + notes.get(Notes.ON_UPDATE) : "")
                + (defaultOnNull ? " DEFAULT ON NULL" : "")
                + comment(notes)
                + (definition.nullable() && !notes.containsKey(Notes.NOT_NULL) ? "" : " NOT NULL");
    }

    /** Says where the values come from that a statement does not give. */
    private String source(Column column) {
        ColumnDefinition definition = column.definition();
        Map<String, String> notes = definition.properties();
        Sequence sequence = column.sequence();
        if (sequence != null) {
            return isIdentity(sequence)
                    ? " GENERATED " + notes.getOrDefault(Notes.IDENTITY, "BY DEFAULT") + " AS IDENTITY ("
                            + options(sequence) + ")"
                    : " DEFAULT NEXT VALUE FOR " + nameOf(sequence);
        }
        if (notes.containsKey(Notes.GENERATED)) {
            return " GENERATED ALWAYS AS (" + notes.get(Notes.GENERATED) + ")";
        }
        String declared = notes.get(Notes.DEFAULT);
        if (declared != null) {
            return declared.isEmpty() ? "" : " DEFAULT " + declared;
        }
        if (definition.defaultValue() == null) {
            return "";
        }
        TypeInfo type = new Parser(database.getSystemSession())
                .parseExpression("CAST(NULL AS " + Notes.type(definition) + ")")
                .getType();
        return " DEFAULT "
                + new Codec(type, database).toValue(definition.defaultValue()).getSQL(HasSQL.NO_CASTS);
    }

    private static String comment(Map<String, String> notes) {
        String comment = notes.get(Notes.COMMENT);
        return comment == null ? "" : " COMMENT " + Names.literal(comment);
    }
}
