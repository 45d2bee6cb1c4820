package org.pjo.sql.internal.rule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.h2.engine.SessionLocal;
import org.h2.expression.Expression;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ComputedDefaults;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** The rules of one version of a table, as H2's expressions. One thread uses it at a time. */
public final class TableRules {
    /** When a column's value is worked out. They take their turns in this order. */
    private enum When {
        NULL,
        UPDATE,
        ALWAYS
    }

    private record Fill(When when, int position, int slot, Expression value) {}

    private final SessionLocal session;
    private final RowValues values;
    private final Map<Integer, Fill> defaults = new HashMap<>();
    private final List<Fill> fills = new ArrayList<>();
    private final List<Fill> required = new ArrayList<>();
    private final Map<String, Expression> checks = new LinkedHashMap<>();

    public TableRules(SessionLocal session, Table table) {
        this.session = session;
        this.values = new RowValues(session, table);
        try {
            List<Fill> validations = new ArrayList<>();
            for (int position = 0; position < table.columns().size(); position++) {
                compile(position, table.columns().get(position), validations);
            }
            fills.sort(Comparator.comparing(Fill::when));
            fills.addAll(validations);
            Notes.under(table.properties(), Notes.CHECK)
                    .forEach((name, sql) -> checks.put(name, values.compile(session, sql)));
        } catch (DbException e) {
            throw new SchemaException("Cannot write to " + table + ": one of its rules ("
                    + table.properties().get(Table.RULES) + ") no longer fits it. Change or drop that rule with SQL. "
                    + e.getMessage());
        }
    }

    private void compile(int position, Column column, List<Fill> validations) {
        ColumnDefinition definition = column.definition();
        Map<String, String> notes = definition.properties();
        BiFunction<When, String, Fill> fill =
                (when, sql) -> new Fill(when, position, column.slot(), values.compile(session, sql));
        String computed = notes.get(ComputedDefaults.PROPERTY);
        if (computed != null) {
            defaults.put(column.slot(), fill.apply(When.NULL, computed));
        }
        Map.of(Notes.DEFAULT_ON_NULL, When.NULL, Notes.ON_UPDATE, When.UPDATE, Notes.GENERATED, When.ALWAYS)
                .forEach((key, when) -> {
                    if (!notes.getOrDefault(key, "").isEmpty()) {
                        fills.add(fill.apply(when, requireNonNull(notes.get(key))));
                    }
                });
        if (notes.containsKey(Notes.VALIDATED)) {
            validations.add(fill.apply(
                    When.ALWAYS, "CAST(" + Names.quote(column.name()) + " AS " + Notes.type(definition) + ")"));
        }
        if (notes.containsKey(Notes.NOT_NULL)) {
            required.add(fill.apply(When.ALWAYS, Names.quote(column.name())));
        }
    }

    public @Nullable Object defaultOf(Table table, Column column) {
        return evaluate(table, requireNonNull(defaults.get(column.slot())));
    }

    /** See {@code RowRules.apply}. */
    public DBPersistable apply(@Nullable DBPersistable before, DBPersistable after) {
        if (before != null && before.sameValues(after)) {
            return after;
        }
        Table table = after.table();
        values.moveTo(after);
        DBPersistable row = after;
        for (Fill fill : fills) {
            boolean due = switch (fill.when()) {
                case NULL -> row.isNull(fill.slot());
                case UPDATE -> before != null && before.sameValue(row, fill.slot());
                case ALWAYS -> true;
            };
            if (due) {
                row = new RowBuilder(table)
                        .start(row)
                        .put(fill.slot(), evaluate(table, fill))
                        .build();
            }
        }
        for (Fill column : required) {
            if (row.isNull(column.slot())) {
                String name = table.column(column.slot()).name();
                throw new ConstraintException(
                        ConstraintException.Kind.NOT_NULL,
                        table.name(),
                        name,
                        "Column " + table + "." + name + " must not be null, and its expression gives null for " + row
                                + ".");
            }
        }
        for (Map.Entry<String, Expression> check : checks.entrySet()) {
            check(check.getKey(), check.getValue(), row);
        }
        return row;
    }

    private void check(String name, Expression condition, DBPersistable row) {
        String problem = "Change the values.";
        try {
            if (!condition.getValue(session).isFalse()) {
                return;
            }
        } catch (DbException e) {
            problem = e.getMessage();
        }
        throw new ConstraintException(
                ConstraintException.Kind.CHECK,
                row.table().name(),
                name,
                "The row " + row + " breaks the check constraint " + name + ": "
                        + row.table().properties().get(Notes.CHECK + name) + ". " + problem);
    }

    private @Nullable Object evaluate(Table table, Fill fill) {
        try {
            return values.assign(session, fill.position(), fill.value().getValue(session));
        } catch (DbException e) {
            String name = table.column(fill.slot()).name();
            throw new ConstraintException(
                    ConstraintException.Kind.CHECK,
                    table.name(),
                    name,
                    "Column " + table + "." + name + " cannot take its value. " + e.getMessage());
        }
    }
}
