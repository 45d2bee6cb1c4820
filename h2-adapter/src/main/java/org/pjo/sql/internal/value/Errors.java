package org.pjo.sql.internal.value;

import java.sql.SQLException;
import org.h2.api.ErrorCode;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.LockException;

/** Gives the store's refusals H2's error codes, which Spring, Flyway and applications go by. */
public final class Errors {
    private Errors() {}

    /** Returns what a JDBC caller should see of a failure. */
    public static SQLException toSql(RuntimeException failure, @Nullable String sql) {
        if (failure instanceof DbException h2) {
            return (sql == null ? h2 : h2.addSQL(sql)).getSQLException();
        }
        return of(codeOf(failure), String.valueOf(failure.getMessage()), sql, failure);
    }

    /** Returns a failure in the form that passes through H2 unchanged. */
    public static DbException toH2(RuntimeException failure) {
        return failure instanceof DbException h2 ? h2 : DbException.convert(toSql(failure, null));
    }

    /** Refuses a feature by name, and says why or what to do instead. */
    public static DbException unsupported(String feature, String advice) {
        return of(ErrorCode.FEATURE_NOT_SUPPORTED_1, "PJO does not support " + feature + ". " + advice);
    }

    public static DbException of(int code, String message) {
        return DbException.convert(of(code, message, null, null));
    }

    /** Returns the failure or the first of its causes that has a type. */
    public static <T extends Throwable> @Nullable T cause(Throwable failure, Class<T> type) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return type.cast(cause);
            }
        }
        return null;
    }

    public static boolean isCausedBy(Throwable failure, Class<? extends Throwable> type) {
        return cause(failure, type) != null;
    }

    private static SQLException of(int code, String message, @Nullable String sql, @Nullable Throwable cause) {
        return DbException.getJdbcSQLException(message, sql, ErrorCode.getState(code), code, cause, null);
    }

    private static int codeOf(RuntimeException failure) {
        if (failure instanceof ConstraintException broken) {
            return switch (broken.kind()) {
                case PRIMARY_KEY, UNIQUE -> ErrorCode.DUPLICATE_KEY_1;
                case NOT_NULL -> ErrorCode.NULL_NOT_ALLOWED;
                case FOREIGN_KEY ->
                    broken.missingParent()
                            ? ErrorCode.REFERENTIAL_INTEGRITY_VIOLATED_PARENT_MISSING_1
                            : ErrorCode.REFERENTIAL_INTEGRITY_VIOLATED_CHILD_EXISTS_1;
                case CHECK -> ErrorCode.CHECK_CONSTRAINT_VIOLATED_1;
                case LENGTH -> ErrorCode.VALUE_TOO_LONG_2;
                case RANGE -> ErrorCode.NUMERIC_VALUE_OUT_OF_RANGE_2;
            };
        }
        if (failure instanceof LockException lock) {
            return lock.isDeadlock() ? ErrorCode.DEADLOCK_1 : ErrorCode.LOCK_TIMEOUT_1;
        }
        return failure instanceof HeapException ? ErrorCode.IO_EXCEPTION_1 : ErrorCode.GENERAL_ERROR_1;
    }
}
