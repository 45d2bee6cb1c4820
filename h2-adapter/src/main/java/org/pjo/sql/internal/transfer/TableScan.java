package org.pjo.sql.internal.transfer;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.h2.jdbc.JdbcResultSet;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.ValueToObjectConverter;
import org.h2.value.ValueVarbinary;
import org.h2.value.ValueVarchar;
import org.jspecify.annotations.Nullable;

/** Reads all rows of a table in batches of bounded size, shows its progress, and checks their count. */
final class TableScan {
    static final int BATCH_ROWS = 200;
    private static final int BATCH_VALUES = 20_000;
    private static final long BATCH_BYTES = 1 << 20;

    /** Takes rows whose values belong to no database. */
    interface Sink {
        void accept(List<Value[]> rows) throws IOException, SQLException;
    }

    private TableScan() {}

    static long count(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery("SELECT COUNT(*) FROM " + table)) {
            count.next();
            return count.getLong(1);
        }
    }

    /** Gives the next row, or null after the last. */
    interface Source {
        Value @Nullable [] next() throws SQLException;
    }

    /** Reads a table through JDBC. */
    static long run(Connection source, Blueprint.Rows table, Consumer<String> progress, Sink sink)
            throws IOException, SQLException {
        long total = count(source, table.source());
        try (Statement statement = source.createStatement()) {
            statement.setFetchSize(batchRows(table));
            try (ResultSet rows = statement.executeQuery(table.select())) {
                return run(sourceOf(rows), total, table, progress, sink);
            }
        }
    }

    private static int batchRows(Blueprint.Rows table) {
        return Math.max(
                1,
                Math.min(BATCH_ROWS, BATCH_VALUES / Math.max(1, table.columns().size())));
    }

    static long run(Source rows, long total, Blueprint.Rows table, Consumer<String> progress, Sink sink)
            throws IOException, SQLException {
        long done = 0;
        Pace pace = new Pace();
        int most = batchRows(table);
        for (List<Value[]> batch = batch(rows, most); !batch.isEmpty(); batch = batch(rows, most)) {
            checkInterrupt();
            sink.accept(batch);
            done += batch.size();
            if (pace.isDue()) {
                progress.accept(String.format(Locale.ROOT, "%s: %,d of %,d rows", table.name(), done, total));
            }
        }
        if (done != total) {
            throw new SQLException("The table " + table.name() + " has " + total + " rows, but " + done
                    + " were read. Stop what writes to it, and try again.");
        }
        progress.accept(String.format(Locale.ROOT, "%s: %,d %s", table.name(), done, done == 1 ? "row" : "rows"));
        return done;
    }

    static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The thread was interrupted.");
        }
    }

    private static List<Value[]> batch(Source rows, int most) throws SQLException {
        List<Value[]> batch = new ArrayList<>();
        long bytes = 0;
        while (batch.size() < most && bytes < BATCH_BYTES) {
            Value[] row = rows.next();
            if (row == null) {
                break;
            }
            for (int i = 0; i < row.length; i++) {
                row[i] = detached(row[i]);
                bytes += row[i].getMemory();
            }
            batch.add(row);
        }
        return batch;
    }

    private static Source sourceOf(ResultSet rows) throws SQLException {
        ResultSetMetaData metadata = rows.getMetaData();
        int width = metadata.getColumnCount();
        JdbcResultSet h2 = rows.isWrapperFor(JdbcResultSet.class) ? rows.unwrap(JdbcResultSet.class) : null;
        return new Source() {
            private boolean ended;

            @Override
            public Value @Nullable [] next() throws SQLException {
                // Some drivers fail when they are asked for a row after the last.
                ended = ended || !rows.next();
                Value[] row = ended ? null : new Value[width];
                for (int i = 0; row != null && i < width; i++) {
                    row[i] = h2 == null ? foreign(rows, metadata, i + 1) : h2.getInternal(i + 1);
                }
                return row;
            }
        };
    }

    private static Value detached(Value value) {
        return switch (value.getValueType()) {
            case Value.CLOB, Value.ENUM -> ValueVarchar.get(value.getString());
            case Value.BLOB -> ValueVarbinary.getNoCopy(value.getBytes());
            default -> value;
        };
    }

    /** Asks for {@code java.time} classes, which no time zone or calendar shifts. */
    private static Value foreign(ResultSet row, ResultSetMetaData metadata, int column) throws SQLException {
        Object value = switch (metadata.getColumnType(column)) {
            case Types.CLOB, Types.NCLOB -> row.getString(column);
            case Types.BLOB -> row.getBytes(column);
            case Types.DATE -> row.getObject(column, LocalDate.class);
            case Types.TIME -> row.getObject(column, LocalTime.class);
            case Types.TIMESTAMP ->
                metadata.getColumnTypeName(column).equalsIgnoreCase("timestamptz")
                        ? row.getObject(column, OffsetDateTime.class)
                        : row.getObject(column, LocalDateTime.class);
            case Types.TIME_WITH_TIMEZONE -> row.getObject(column, OffsetTime.class);
            case Types.TIMESTAMP_WITH_TIMEZONE -> row.getObject(column, OffsetDateTime.class);
            default -> row.getObject(column);
        };
        return value == null ? ValueNull.INSTANCE : ValueToObjectConverter.objectToValue(null, value, Value.UNKNOWN);
    }
}
