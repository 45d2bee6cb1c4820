package org.pjo.internal.access;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.Enhanced;
import org.pjo.enhancer.internal.contract.FieldGuard;

/** Finds what would let an application see the empty fields of a reference. Each finding is a clause for a message. */
final class Obstacles {
    private Obstacles() {}

    /** What rules out lazy references of either kind. */
    static @Nullable String toLaziness(Layout layout) {
        Class<?> type = layout.type();
        if (Modifier.isAbstract(type.getModifiers())) {
            return "it is abstract";
        }
        if (constructor(type) == null) {
            return "it has no constructor without parameters";
        }
        if (!layout.isWholeIdFound()) {
            return "the getter of its id does not read a field";
        }
        for (int i = 0; i < layout.all().size(); i++) {
            Field field = layout.all().get(i);
            if (!Lookups.isOpen(field.getDeclaringClass())) {
                return "the fields of " + field.getDeclaringClass().getName() + " are closed to PJO";
            }
            if (!layout.isId(i) && isUsedDirectly(layout, field)) {
                return "other classes can use its field '" + field.getName() + "' directly";
            }
        }
        return null;
    }

    /** Whether enhanced code guards every field of the class, and every way to copy them. */
    static boolean isWhollyEnhanced(Layout layout) {
        Class<?> type = layout.type();
        if (!Enhanced.class.isAssignableFrom(type) || Cloneable.class.isAssignableFrom(type)) {
            return false;
        }
        for (Class<?> level = type; Enhanced.class.isAssignableFrom(level); level = level.getSuperclass()) {
            // A second root arises when a superclass is enhanced later than its subclass; its flags are never set.
            boolean secondRoot = Enhanced.class.isAssignableFrom(level.getSuperclass())
                    && declaresSynthetic(level, "dnReplaceFlags");
            if (secondRoot || !declaresSynthetic(level, FieldGuard.FIELD_NAMES)) {
                return false;
            }
        }
        for (Field field : layout.all()) {
            if (!Enhanced.class.isAssignableFrom(field.getDeclaringClass())) {
                return false;
            }
        }
        return !Serializable.class.isAssignableFrom(type) || declaresSynthetic(type, "writeReplace");
    }

    private static boolean declaresSynthetic(Class<?> type, String name) {
        for (Method method : type.getDeclaredMethods()) {
            if (method.isSynthetic() && method.getName().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** What rules out a subclass that overrides every method. */
    static @Nullable String toProxy(Layout layout) {
        Class<?> type = layout.type();
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed() || type.isHidden()) {
            return "it is final or sealed";
        }
        Constructor<?> constructor = constructor(type);
        if (constructor == null || Modifier.isPrivate(constructor.getModifiers())) {
            return "its constructor without parameters is private";
        }
        if (Lookups.inside(type) == null) {
            return "its module or class loader keeps PJO out";
        }
        for (Method method : ProxyGenerator.guardedMethods(layout)) {
            int modifiers = method.getModifiers();
            Class<?> declaring = method.getDeclaringClass();
            if (Modifier.isFinal(modifiers)) {
                return "its method " + method.getName() + "() is final";
            }
            boolean samePackage = declaring.getClassLoader() == type.getClassLoader()
                    && declaring.getPackageName().equals(type.getPackageName());
            if (!samePackage && !Modifier.isPublic(modifiers) && !Modifier.isProtected(modifiers)) {
                return "its method " + method.getName() + "() is private to another package";
            }
        }
        return null;
    }

    /**
     * Tells a class that is written for direct use of a field from one that merely leaves out a modifier: the field is
     * public and has no getter, or is its package's in a class that has no getter at all.
     */
    private static boolean isUsedDirectly(Layout layout, Field field) {
        int modifiers = field.getModifiers();
        if (Modifier.isPrivate(modifiers) || Modifier.isProtected(modifiers) || Modifier.isTransient(modifiers)) {
            return false;
        }
        if (Modifier.isPublic(modifiers)) {
            return !hasGetter(layout.type(), field);
        }
        for (Field sibling : layout.all()) {
            if (sibling.getDeclaringClass() == field.getDeclaringClass() && hasGetter(layout.type(), sibling)) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasGetter(Class<?> type, Field field) {
        for (Class<?> level = type; level != Object.class; level = level.getSuperclass()) {
            for (Method method : level.getDeclaredMethods()) {
                if (isGetterOf(method, field.getName())) {
                    return true;
                }
            }
        }
        return false;
    }

    static boolean isGetterOf(Method method, String field) {
        return method.getParameterCount() == 0
                && (method.getName().equals(field)
                        || Slot.stem(method.getName()).equalsIgnoreCase(field));
    }

    private static @Nullable Constructor<?> constructor(Class<?> type) {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0) {
                return constructor;
            }
        }
        return null;
    }
}
