package org.pjo.enhancer;

import org.datanucleus.enhancement.Persistable;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.contract.FieldGuard;

/**
 * Implemented by every class that PJO has enhanced. An application may test for it with {@code instanceof}; its methods
 * are for the code that the enhancer writes.
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc allows the tag that hides a method, and Error Prone does not know it.
public interface Enhanced extends Persistable {
    /**
     * Called before a class uses a field that another class declares.
     *
     * @param owner the object that has the field, which need not be enhanced
     * @param field the field's name
     * @hidden
     */
    static void beforeAccess(@Nullable Object owner, String field) {
        if (owner instanceof Enhanced entity && entity.dnGetStateManager() instanceof FieldGuard guard) {
            guard.beforeAccess(entity, field);
        }
    }

    /**
     * Called when an entity is serialised.
     *
     * @param entity the entity
     * @return the object to write in its place
     * @hidden
     */
    static Object serialForm(Enhanced entity) {
        return entity.dnGetStateManager() instanceof FieldGuard guard ? guard.serialForm(entity) : entity;
    }
}
