package org.pjo.sql.internal.rule;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.h2.command.Parser;
import org.h2.engine.SessionLocal;
import org.h2.expression.Expression;
import org.h2.table.Column;
import org.h2.table.ColumnResolver;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.value.Codec;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowReader;

/** One row of a table, for H2's expressions to read. */
final class RowValues implements ColumnResolver {
    private final Column[] columns;
    private final Value[] values;
    private final int[] slots;
    private final Codec[] codecs;
    private @Nullable RowReader row;

    RowValues(SessionLocal session, Table table) {
        int count = table.columns().size();
        columns = new Column[count];
        values = new Value[count];
        slots = new int[count];
        codecs = new Codec[count];
        for (int i = 0; i < count; i++) {
            ColumnDefinition stored = table.columns().get(i).definition();
            // Not optimized, since that would try a domain's conditions on the null.
            TypeInfo type = new Parser(session)
                    .parseExpression("CAST(NULL AS " + Notes.type(stored) + ")")
                    .getType();
            columns[i] = new Column(stored.name(), type, null, i);
            slots[i] = table.columns().get(i).slot();
            codecs[i] = new Codec(type, session.getDatabase());
        }
    }

    void moveTo(DBPersistable next) {
        row = new RowReader(next);
        Arrays.fill(values, null);
    }

    Value get(int column) {
        if (values[column] == null) {
            values[column] = codecs[column].read(requireNonNull(row), slots[column]);
        }
        return values[column];
    }

    /** Sets a value as an assignment in SQL would, and returns its stored form. */
    @Nullable
    Object assign(SessionLocal session, int column, Value value) {
        values[column] = value.convertForAssignTo(codecs[column].type(), session, columns[column].getName());
        return codecs[column].toStored(values[column]);
    }

    Expression compile(SessionLocal session, String sql) {
        Expression expression = new Parser(session).parseExpression(sql);
        expression.mapColumns(this, 0, Expression.MAP_INITIAL);
        return expression.optimize(session);
    }

    @Override
    public Column[] getColumns() {
        return columns;
    }

    @Override
    public @Nullable Column findColumn(String name) {
        return Arrays.stream(columns)
                .filter(column -> column.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    @Override
    public Value getValue(Column column) {
        return get(column.getColumnId());
    }
}
