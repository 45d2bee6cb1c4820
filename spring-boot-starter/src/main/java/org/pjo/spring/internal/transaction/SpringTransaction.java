package org.pjo.spring.internal.transaction;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceConfiguration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.springframework.transaction.InvalidIsolationLevelException;
import org.springframework.transaction.TransactionDefinition;

/**
 * What one transaction changed in its entity manager. That is undone at its end, because with open-in-view the manager
 * goes on to other transactions.
 */
public final class SpringTransaction {
    private static final String LOCK_TIMEOUT = PersistenceConfiguration.LOCK_TIMEOUT;

    /** How long PJO waits for a locked row unless it is told otherwise. */
    private static final int USUAL_WAIT_SECONDS = 10;

    private final PersistenceContext context;
    private @Nullable EntityTransaction timed;
    private boolean waitsLess;

    private SpringTransaction(EntityManager manager) {
        context = manager.unwrap(PersistenceContext.class);
    }

    public static SpringTransaction begin(EntityManager manager, TransactionDefinition definition) {
        checkIsolation(definition);
        int seconds = definition.getTimeout();
        SpringTransaction changes = definition.isReadOnly() ? readOnly(manager) : new SpringTransaction(manager);
        if (seconds != TransactionDefinition.TIMEOUT_DEFAULT) {
            changes.limit(manager, seconds);
        }
        manager.getTransaction().begin();
        // Spring commits a marked transaction, and expects to throw UnexpectedRollbackException itself.
        changes.context.local().leaveMarkedRollbackToCaller();
        // Applications that come from Hibernate expect save to refuse what an identity insert would.
        changes.context.local().checkValuesAtPersist();
        return changes;
    }

    /** Stops a manager's automatic flushes. */
    public static SpringTransaction readOnly(EntityManager manager) {
        SpringTransaction changes = new SpringTransaction(manager);
        changes.context.local().setReadOnly(true);
        return changes;
    }

    private static void checkIsolation(TransactionDefinition definition) {
        int level = definition.getIsolationLevel();
        if (level > TransactionDefinition.ISOLATION_READ_COMMITTED) {
            String name = level == TransactionDefinition.ISOLATION_SERIALIZABLE ? "SERIALIZABLE" : "REPEATABLE_READ";
            throw new InvalidIsolationLevelException("PJO's transactions are READ_COMMITTED, and "
                    + Objects.requireNonNullElse(definition.getName(), "this one") + " asks for " + name
                    + ". Remove the level, and guard what it reads with @Version or @Lock(PESSIMISTIC_WRITE).");
        }
    }

    private void limit(EntityManager manager, int seconds) {
        timed = manager.getTransaction();
        timed.setTimeout(seconds);
        if (seconds < USUAL_WAIT_SECONDS && !manager.getProperties().containsKey(LOCK_TIMEOUT)) {
            context.local().setLockTimeout(TimeUnit.SECONDS.toMillis(seconds));
            waitsLess = true;
        }
    }

    public void end() {
        context.local().setReadOnly(false);
        if (timed != null) {
            timed.setTimeout(null);
        }
        if (waitsLess) {
            context.local().setLockTimeout(org.pjo.store.internal.Transaction.DEFAULT_TIMEOUT);
        }
    }
}
