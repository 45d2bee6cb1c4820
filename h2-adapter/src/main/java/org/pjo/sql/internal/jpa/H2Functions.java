package org.pjo.sql.internal.jpa;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.h2.api.ErrorCode;
import org.h2.jdbc.JdbcException;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.ForeignScalar;
import org.pjo.internal.query.function.Scalar;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.sql.internal.query.SqlFailures;
import org.pjo.sql.internal.query.SqlNames;
import org.pjo.sql.internal.result.ValueTypes;
import org.pjo.store.internal.Transaction;

/** H2's scalar functions and the application's aliases, for JPQL. Each call is one small statement. */
final class H2Functions {
    private static final Map<Class<?>, String> SQL_TYPES = Map.ofEntries(
            Map.entry(String.class, "VARCHAR"),
            Map.entry(Character.class, "VARCHAR"),
            Map.entry(Boolean.class, "BOOLEAN"),
            Map.entry(Byte.class, "TINYINT"),
            Map.entry(Short.class, "SMALLINT"),
            Map.entry(Integer.class, "INTEGER"),
            Map.entry(Long.class, "BIGINT"),
            Map.entry(Float.class, "REAL"),
            Map.entry(Double.class, "DOUBLE PRECISION"),
            Map.entry(BigDecimal.class, "NUMERIC(100, 20)"),
            Map.entry(byte[].class, "VARBINARY"),
            Map.entry(UUID.class, "UUID"),
            Map.entry(LocalDate.class, "DATE"),
            Map.entry(LocalTime.class, "TIME(9)"),
            Map.entry(LocalDateTime.class, "TIMESTAMP(9)"),
            Map.entry(OffsetTime.class, "TIME(9) WITH TIME ZONE"),
            Map.entry(OffsetDateTime.class, "TIMESTAMP(9) WITH TIME ZONE"));

    private H2Functions() {}

    /** Returns the function, or null if H2 has none of that name. */
    static @Nullable Scalar resolve(UnitSession unit, String name, List<Class<?>> argumentTypes, Span span) {
        if (!SqlNames.isName(name)) {
            return null;
        }
        // With no row to read, a scalar function is never called, and an aggregate still gives a row.
        String probe = select(name, argumentTypes, type -> cast("NULLIF(NULL, RAND())", type)) + " WHERE FALSE";
        try (Connection connection = unit.connect(() -> null);
                PreparedStatement statement = connection.prepareStatement(probe);
                ResultSet rows = statement.executeQuery()) {
            if (rows.next()) {
                throw new InvalidQueryException(
                        name + " is an aggregate of H2's, which JPQL cannot call. Use a native query.", span);
            }
            Class<?> type = ValueTypes.classOf(rows.getMetaData(), 1);
            boolean certain = SQL_TYPES.keySet().containsAll(argumentTypes) && type != Character.class;
            return new Call(unit, name, certain ? type : Object.class, argumentTypes);
        } catch (SQLException e) {
            if (e.getErrorCode() == ErrorCode.FUNCTION_NOT_FOUND_1) {
                return null;
            } else if (e.getErrorCode() == ErrorCode.UNKNOWN_DATA_TYPE_1
                    || e.getErrorCode() == ErrorCode.INVALID_VALUE_2) {
                // The arguments' types, or their values, decide the result's.
                return new Call(unit, name, Object.class, argumentTypes);
            }
            String reason = e instanceof JdbcException own ? own.getOriginalMessage() : e.getMessage();
            throw new InvalidQueryException("H2 cannot call " + name + " with these arguments: " + reason + ".", span);
        }
    }

    private static String select(String name, List<Class<?>> types, Function<Class<?>, String> argument) {
        return types.stream().map(argument).collect(Collectors.joining(", ", "SELECT " + name + "(", ")"));
    }

    private static String cast(String value, Class<?> type) {
        String sqlType = SQL_TYPES.get(type);
        return sqlType == null ? value : "CAST(" + value + " AS " + sqlType + ")";
    }

    private static final class Call extends ForeignScalar {
        private final UnitSession unit;
        private final String name;

        Call(UnitSession unit, String name, Class<?> type, List<Class<?>> argumentTypes) {
            super(type, Collections.nCopies(argumentTypes.size(), Object.class));
            this.unit = unit;
            this.name = name;
        }

        @Override
        public @Nullable Object apply(@Nullable Transaction transaction, @Nullable Object[] arguments) {
            @Nullable Object[] values = new Object[arguments.length];
            Class<?>[] classes = new Class<?>[arguments.length];
            for (int i = 0; i < values.length; i++) {
                Object value = unit.types().toJdbc(arguments[i], null);
                values[i] = value;
                // A cast would change a decimal's scale.
                classes[i] = value == null || value instanceof BigDecimal ? Object.class : value.getClass();
            }
            String sql = select(name, List.of(classes), type -> cast("?", type));
            try (Connection connection = unit.connect(() -> transaction);
                    PreparedStatement statement = connection.prepareStatement(sql)) {
                for (int i = 0; i < values.length; i++) {
                    statement.setObject(i + 1, values[i]);
                }
                try (ResultSet rows = statement.executeQuery()) {
                    rows.next();
                    return unit.types().reader(rows.getMetaData(), 1, type()).read(rows);
                }
            } catch (SQLException e) {
                throw SqlFailures.translate(e);
            }
        }
    }
}
