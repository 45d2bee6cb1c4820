package org.pjo.spring.internal.transaction;

import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.LockException;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;

/** Turns PJO's failures into the exceptions that Spring's users catch with Hibernate. */
public final class Translation {
    private static final SQLExceptionTranslator SQL = new SQLExceptionSubclassTranslator();
    private static final int MAX_CAUSES = 16;

    private Translation() {}

    /** Returns null for an exception that the application threw itself. */
    public static @Nullable DataAccessException of(RuntimeException failure) {
        if (failure instanceof RollbackException && failure.getCause() instanceof PersistenceException cause) {
            return of(cause);
        }
        DataAccessException exact = failure instanceof PersistenceException ? byCause(failure) : null;
        return exact != null ? exact : EntityManagerFactoryUtils.convertJpaAccessExceptionIfPossible(failure);
    }

    private static @Nullable DataAccessException byCause(RuntimeException failure) {
        Throwable cause = failure.getCause();
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
            if (cause instanceof ConstraintException) {
                return new DataIntegrityViolationException(failure.getMessage(), failure);
            }
            if (cause instanceof LockException) {
                return new CannotAcquireLockException(failure.getMessage(), failure);
            }
            if (cause instanceof HeapException) {
                return new DataAccessResourceFailureException(failure.getMessage(), failure);
            }
            if (cause instanceof SQLException sql && failure.getClass() == PersistenceException.class) {
                return SQL.translate("Native query", null, sql);
            }
            cause = cause.getCause();
        }
        return null;
    }
}
