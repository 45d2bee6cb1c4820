package org.pjo.internal.context;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.Referents;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.context.layout.UniqueKey;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.Reference;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;

/**
 * Notices a new entity with an identity id whose row the store seems bound to refuse.
 *
 * <p>A database makes such an id by inserting the row, so applications catch the refusal around {@code persist}. Here
 * the row waits for the flush, which is far cheaper. A suspicion only brings that flush forward, and the store decides.
 */
final class IdentityInserts implements Referents {
    private final Workspace workspace;
    private @Nullable Set<Claim> unflushed;
    private boolean suspected;

    /** Whether an entity has to be complete when it is persisted. The specification gives it until the flush. */
    boolean strict;

    private record Claim(Index index, Object key) {}

    IdentityInserts(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Looks at an entity that has just become managed. */
    void inspect(Entry entry) {
        boolean hasKeys = entry.layout.earlyKeys().length > 0;
        if (workspace.transaction == null || entry.key == null || !(strict || hasKeys)) {
            return;
        }
        @Nullable Object[] values = entry.layout.read(entry.instance);
        if (strict) {
            for (TableLayout table : entry.layout.tables()) {
                suspected |= !table.optional() && table.row().breaksLimit(values);
            }
        }
        if (hasKeys) {
            claimKeys(entry, values);
        }
    }

    private void claimKeys(Entry entry, @Nullable Object[] values) {
        if (unflushed == null) {
            unflushed = new HashSet<>();
        }
        try (View view = workspace.view()) {
            for (UniqueKey unique : entry.layout.earlyKeys()) {
                Object key = unique.keyOf(entry.key(), values, this);
                suspected |=
                        key != null && (!unflushed.add(new Claim(unique.index(), key)) || unique.isTaken(view, key));
            }
        }
    }

    /** Tells whether there has been a suspicion since the last flush. */
    boolean suspected() {
        return suspected;
    }

    @Override
    public @Nullable Object keyFor(Attribute attribute, Reference reference, Object target) {
        return reference.toPrimaryKey() ? workspace.layoutOf(target).keyOf(target) : null;
    }

    void clear() {
        unflushed = null;
        suspected = false;
    }
}
