package org.pjo.internal.manager;

import jakarta.persistence.spi.LoadState;
import jakarta.persistence.spi.ProviderUtil;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.InstanceState;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.context.LoadStates;

/** Tells the load state of any object. It knows no unit, so it recognises only our references and collections. */
public final class PjoProviderUtil implements ProviderUtil {
    /** The one instance. */
    public static final ProviderUtil INSTANCE = new PjoProviderUtil();

    private PjoProviderUtil() {}

    @Override
    public LoadState isLoaded(@Nullable Object entity) {
        if (entity instanceof Lazy<?> lazy) {
            return lazy.isLoaded() ? LoadState.LOADED : LoadState.NOT_LOADED;
        }
        if (!LoadStates.isLoaded(entity)) {
            return LoadState.NOT_LOADED;
        }
        return InstanceState.of(entity) == null ? LoadState.UNKNOWN : LoadState.LOADED;
    }

    @Override
    public LoadState isLoadedWithoutReference(@Nullable Object entity, String attribute) {
        LoadState state = isLoaded(entity);
        if (entity == null || state != LoadState.LOADED) {
            return state;
        }
        // The entity is ours, so reading its attribute cannot make another provider load it.
        return LoadStates.isLoaded(value(entity, attribute)) ? LoadState.LOADED : LoadState.NOT_LOADED;
    }

    @Override
    public LoadState isLoadedWithReference(@Nullable Object entity, String attribute) {
        LoadState state = isLoadedWithoutReference(entity, attribute);
        return entity == null || state != LoadState.UNKNOWN ? state : isLoaded(value(entity, attribute));
    }

    private static @Nullable Object value(Object entity, String attribute) {
        try {
            for (Class<?> type = entity.getClass(); type != null; type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    if (field.getName().equals(attribute) && isReadable(field, field.getModifiers())) {
                        return field.get(entity);
                    }
                }
            }
            for (Class<?> type = entity.getClass(); type != null; type = type.getSuperclass()) {
                for (Method method : type.getDeclaredMethods()) {
                    if (method.getParameterCount() == 0
                            && method.getName().equalsIgnoreCase("get" + attribute)
                            && isReadable(method, method.getModifiers())) {
                        return method.invoke(entity);
                    }
                }
            }
            return null;
        } catch (ReflectiveOperationException e) {
            // What cannot be read is not known to be ours.
            return null;
        }
    }

    private static boolean isReadable(AccessibleObject member, int modifiers) {
        return !Modifier.isStatic(modifiers) && member.trySetAccessible();
    }
}
