package org.pjo.sql.internal.query;

import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.QueryTimeoutException;
import java.sql.SQLException;
import org.h2.api.ErrorCode;

/** Turns JDBC's exceptions into the specified ones, which keep them as their cause. */
public final class SqlFailures {
    private SqlFailures() {}

    public static PersistenceException translate(SQLException cause) {
        String message = cause.getMessage();
        return switch (cause.getErrorCode()) {
            case ErrorCode.STATEMENT_WAS_CANCELED -> new QueryTimeoutException(message, cause);
            case ErrorCode.LOCK_TIMEOUT_1 -> new LockTimeoutException(message, cause);
            case ErrorCode.DEADLOCK_1 -> new PessimisticLockException(message, cause);
            default -> new PersistenceException(message, cause);
        };
    }
}
