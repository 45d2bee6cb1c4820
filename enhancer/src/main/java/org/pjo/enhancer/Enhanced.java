package org.pjo.enhancer;

import org.datanucleus.enhancement.Persistable;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.contract.FieldGuard;

/**
 * Implemented by every class that PJO has enhanced. An application may test for it with {@code instanceof}; its methods
 * are for the code that the enhancer writes.
 */
public interface Enhanced extends Persistable {
    /** Called before a class uses a field that another class declares. The owner need not be enhanced. */
    static void beforeAccess(@Nullable Object owner, String field) {
        if (owner instanceof Enhanced entity && entity.dnGetStateManager() instanceof FieldGuard guard) {
            guard.beforeAccess(entity, field);
        }
    }

    /** The object that Java serialisation writes for an entity. */
    static Object serialForm(Enhanced entity) {
        return entity.dnGetStateManager() instanceof FieldGuard guard ? guard.serialForm(entity) : entity;
    }
}
