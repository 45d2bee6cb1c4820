package org.pjo.internal.context;

import org.pjo.internal.context.id.IdSource;
import jakarta.persistence.TransactionRequiredException;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;

/** The state that the parts of one persistence context work on. */
final class Workspace {
    final ContextFactory factory;
    final Entries entries = new Entries();
    final Loader loader = new Loader(this);

    @Nullable
    Transaction transaction;

    boolean rollbackOnly;

    /** Above zero while an operation is under way, so that a query in a callback does not flush half of it. */
    int busy;

    Workspace(ContextFactory factory) {
        this.factory = factory;
    }

    View view() {
        return transaction == null ? factory.store().view() : transaction.view();
    }

    Transaction requireTransaction(String action) {
        if (transaction == null) {
            throw new TransactionRequiredException("Cannot " + action + " outside a transaction. Begin one first.");
        }
        return transaction;
    }

    /** Returns the entry of this very instance, which may be removed. */
    @Nullable
    Entry entryOf(Object instance) {
        return entries.find(factory.layoutOf(instance), instance);
    }

    /** Tells whether an instance is new for certain, because an id that is generated has not been. */
    boolean lacksGeneratedId(EntityLayout layout, Object instance) {
        for (IdSource id : factory.idSources(layout.mapping())) {
            if (!id.isAssigned(layout.get(instance, id.index()))) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether an entity with a key is in the context or in the store. */
    boolean exists(EntityLayout layout, Object key) {
        Entry entry = entries.get(layout.mapping(), key);
        if (entry != null && entry.status != Entry.Status.HOLLOW) {
            return entry.status != Entry.Status.REMOVED;
        }
        try (View view = view()) {
            return layout.hierarchy().row(view, key) != null;
        }
    }

    /** Translates an exception and marks the transaction for rollback, unless the specification exempts it. */
    RuntimeException failure(RuntimeException cause) {
        RuntimeException translated = Failures.translate(cause);
        if (transaction != null && Failures.dooms(translated)) {
            rollbackOnly = true;
        }
        return translated;
    }
}
