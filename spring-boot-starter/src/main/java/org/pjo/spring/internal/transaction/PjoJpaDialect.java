package org.pjo.spring.internal.transaction;

import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.orm.jpa.DefaultJpaDialect;
import org.springframework.transaction.TransactionDefinition;

/**
 * Gives Spring's transactions their meaning on PJO: read-only, isolation, time-outs, JDBC in the same transaction, and
 * Spring's exception types.
 */
public final class PjoJpaDialect extends DefaultJpaDialect {
    private static final long serialVersionUID = 1L;

    @Override
    public Object beginTransaction(EntityManager manager, TransactionDefinition definition) {
        return SpringTransaction.begin(manager, definition);
    }

    @Override
    public @Nullable Object prepareTransaction(EntityManager manager, boolean readOnly, @Nullable String name) {
        return readOnly ? SpringTransaction.readOnly(manager) : null;
    }

    @Override
    public void cleanupTransaction(@Nullable Object transactionData) {
        if (transactionData instanceof SpringTransaction transaction) {
            transaction.end();
        }
    }

    /** Returns a handle that costs nothing until it is used, and then flushes, so that SQL sees the entities' work. */
    @Override
    public ConnectionHandle getJdbcConnection(EntityManager manager, boolean readOnly) {
        return () -> {
            try {
                PersistenceContext context = manager.unwrap(PersistenceContext.class);
                if (context.isActive()
                        && !context.local().isRollbackOnly()
                        && context.flushMode() == FlushModeType.AUTO) {
                    context.autoFlush();
                }
                return manager.unwrap(Connection.class);
            } catch (PersistenceException e) {
                throw DataAccessUtils.translateIfNecessary(e, this);
            }
        };
    }

    @Override
    public @Nullable DataAccessException translateExceptionIfPossible(RuntimeException failure) {
        return Translation.of(failure);
    }
}
