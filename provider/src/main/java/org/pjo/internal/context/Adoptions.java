package org.pjo.internal.context;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.context.layout.Containers;
import org.pjo.internal.mapping.PluralAttribute;

/**
 * Targets that a persist or merge has seen in associations that remove orphans, since the last flush. The store does not
 * know of these ties yet, so only this list shows that a target which has left again is an orphan.
 */
final class Adoptions {
    private final Workspace workspace;
    private final List<Adoption> all = new ArrayList<>(0);

    /** The targets at one place of an entity. */
    record Adoption(Entry owner, int index, List<Object> targets) {}

    Adoptions(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Notes all the targets of an entity that has just become managed. */
    void noteAll(Entry owner) {
        note(owner, true);
    }

    /** Notes those targets of a managed entity that a cascade is about to persist. */
    void noteNew(Entry owner) {
        note(owner, false);
    }

    private void note(Entry owner, boolean managedToo) {
        for (int index : owner.layout.orphanPlaces()) {
            List<Object> targets = new ArrayList<>(0);
            for (Object target : targetsAt(owner, index)) {
                if (target != null && (managedToo || workspace.entryOf(target) == null)) {
                    targets.add(target);
                }
            }
            if (!targets.isEmpty()) {
                all.add(new Adoption(owner, index, targets));
            }
        }
    }

    /** Returns what an association holds, as far as that is known without loading it. */
    static Collection<? extends @Nullable Object> targetsAt(Entry owner, int index) {
        Object value = owner.layout.get(owner.instance, index);
        if (value == null) {
            return List.of();
        }
        if (!(owner.layout.shape().attribute(index) instanceof PluralAttribute)) {
            return List.of(value);
        }
        return value instanceof Lazy<?> lazy && !lazy.isLoaded() ? lazy.additions() : Containers.elements(value);
    }

    /** Returns and forgets all that has been noted. */
    List<Adoption> take() {
        if (all.isEmpty()) {
            return List.of();
        }
        List<Adoption> taken = List.copyOf(all);
        all.clear();
        return taken;
    }

    void clear() {
        all.clear();
    }
}
