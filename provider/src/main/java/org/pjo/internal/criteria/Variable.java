package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One identification variable of a from clause. A root or join and its treated views are separate objects to the
 * application, and share one of these.
 */
final class Variable {
    /** The name of the entity or attribute, from which the alias is made. */
    final String stem;

    /** The variable of an enclosing query that this one stands for. */
    final @Nullable Variable outer;

    /** The joins of the whole declaration as they were made, so that each follows what its ON clause can name. */
    final List<JoinTerm<?, ?>> declaration;

    final Set<Join<?, ?>> joins = new LinkedHashSet<>();
    final Set<Fetch<?, ?>> fetches = new LinkedHashSet<>();

    /** The subclasses that it was treated as. */
    final Set<EntityType<?>> treats = new LinkedHashSet<>();

    @Nullable
    Condition on;

    private Variable(String stem, @Nullable Variable outer, List<JoinTerm<?, ?>> declaration) {
        this.stem = stem;
        this.outer = outer;
        this.declaration = declaration;
    }

    static Variable root(String stem) {
        return new Variable(stem, null, new ArrayList<>());
    }

    Variable joined(String name) {
        return new Variable(name, null, declaration);
    }

    Variable correlated() {
        return new Variable(stem, origin(), new ArrayList<>());
    }

    /** Returns the variable that has the alias. */
    Variable origin() {
        return outer == null ? this : outer;
    }
}
