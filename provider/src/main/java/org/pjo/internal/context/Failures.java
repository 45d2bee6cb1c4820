package org.pjo.internal.context;

import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.QueryTimeoutException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.error.StoreException;

/** Turns the store's exceptions into the specified ones, keeping their message and cause. */
final class Failures {
    private Failures() {}

    static RuntimeException translate(RuntimeException cause) {
        if (cause instanceof StaleRowException) {
            return new OptimisticLockException(cause.getMessage(), cause);
        }
        if (cause instanceof LockException) {
            return new PessimisticLockException(cause.getMessage(), cause);
        }
        if (cause instanceof ConstraintException refusal && refusal.kind() == ConstraintException.Kind.PRIMARY_KEY) {
            return new EntityExistsException(cause.getMessage(), cause);
        }
        if (cause instanceof StoreException || cause instanceof HeapException) {
            return new PersistenceException(cause.getMessage(), cause);
        }
        return cause;
    }

    /** Tells whether an exception marks the transaction for rollback. */
    static boolean dooms(RuntimeException failure) {
        return !(failure instanceof LockTimeoutException
                || failure instanceof QueryTimeoutException
                || failure instanceof NoResultException
                || failure instanceof NonUniqueResultException);
    }

    static EntityNotFoundException notFound(EntityMapping type, @Nullable Object key) {
        return new EntityNotFoundException("There is no " + type.name()
                + (key == null ? " with this id" : " with the id " + Keys.describe(key)) + ".");
    }

    static OptimisticLockException stale(Entry entry, String what) {
        return new OptimisticLockException(
                entry + " was " + what + " by another transaction. Read it again and retry.", null, entry.instance);
    }
}
