package org.pjo.internal.context;

import jakarta.persistence.TransactionRequiredException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.id.IdSource;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Layouts;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;

/** The state that the parts of one persistence context work on. */
final class Workspace {
    final ContextFactory factory;
    final Entries entries = new Entries();
    final Loader loader = new Loader(this);
    final Adoptions adoptions = new Adoptions(this);
    final IdentityInserts identityInserts = new IdentityInserts(this);
    final Persister persister = new Persister(this);
    final Remover remover = new Remover(this);
    final Locks locks = new Locks(this);

    @Nullable
    Transaction transaction;

    boolean rollbackOnly;

    /** Whether nothing is flushed unless the application asks for it. */
    boolean readOnly;

    /** Above zero while an operation is under way, so that a query in a callback does not flush half of it. */
    int busy;

    /** The class that was last asked for, with its layout and the layouts that this came from. */
    private @Nullable Class<?> lastClass;

    private @Nullable EntityLayout lastLayout;
    private @Nullable Layouts lastLayouts;

    Workspace(ContextFactory factory) {
        this.factory = factory;
    }

    /** Detaches everything. */
    @NotInlined
    void clear() {
        entries.clear(busy > 0);
        persister.clear();
        locks.forgetEntities();
        remover.hasRemoved = false;
    }

    @NotInlined
    View view() {
        return transaction == null ? factory.store().view() : transaction.view();
    }

    Transaction requireTransaction(String action) {
        if (transaction == null) {
            throw new TransactionRequiredException("Cannot " + action + " outside a transaction. Begin one first.");
        }
        return transaction;
    }

    /** Returns the layout of an instance, or throws {@code IllegalArgumentException} if it is null or no entity. */
    EntityLayout layoutOf(@Nullable Object instance) {
        Layouts layouts = factory.layouts();
        EntityLayout layout = lastLayout;
        if (layout == null || instance == null || instance.getClass() != lastClass || layouts != lastLayouts) {
            layout = layouts.of(factory.typeOf(instance));
            lastClass = Objects.requireNonNull(instance).getClass();
            lastLayout = layout;
            lastLayouts = layouts;
        }
        return layout;
    }

    /** Returns the entry of this very instance, which may be removed. */
    @Nullable
    Entry entryOf(Object instance) {
        return entries.find(layoutOf(instance), instance);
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
    @NotInlined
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
