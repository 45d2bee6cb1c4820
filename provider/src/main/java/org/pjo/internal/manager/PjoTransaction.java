package org.pjo.internal.manager;

import jakarta.persistence.EntityTransaction;
import jakarta.persistence.RollbackException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;

/** An entity manager's transaction. One that is active can still be ended after its manager is closed. */
final class PjoTransaction implements EntityTransaction {
    private final PjoEntityManager manager;
    private final PersistenceContext context;
    private @Nullable Integer timeoutSeconds;
    private long timedFromNanos;

    PjoTransaction(PjoEntityManager manager, PersistenceContext context) {
        this.manager = manager;
        this.context = context;
    }

    @Override
    public void begin() {
        manager.checkOpen();
        context.local().begin();
        if (timeoutSeconds != null) {
            timedFromNanos = System.nanoTime();
        }
    }

    @Override
    public void commit() {
        Integer limit = timeoutSeconds;
        if (limit != null
                && limit > 0
                && context.isActive()
                && System.nanoTime() - timedFromNanos > TimeUnit.SECONDS.toNanos(limit)) {
            context.local().rollback();
            throw new RollbackException(
                    "The transaction was rolled back: it ran past its time-out of " + limit + " s.");
        }
        context.local().commit();
    }

    @Override
    public void rollback() {
        context.local().rollback();
    }

    @Override
    public void setRollbackOnly() {
        context.local().setRollbackOnly();
    }

    @Override
    public boolean getRollbackOnly() {
        return context.local().isRollbackOnly();
    }

    @Override
    public boolean isActive() {
        return context.isActive();
    }

    @Override
    public void setTimeout(@Nullable Integer seconds) {
        timeoutSeconds = seconds;
        timedFromNanos = System.nanoTime();
    }

    @Override
    public @Nullable Integer getTimeout() {
        return timeoutSeconds;
    }
}
