package org.pjo.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One attribute: the member that reads it, and the member that writes it, which a record does not have. */
record Slot(Class<?> type, Member reader, @Nullable Member writer) {

    static List<Slot> allOf(Class<?> owner, List<? extends Member> members) {
        List<Slot> slots = new ArrayList<>(members.size());
        for (Member member : members) {
            if (member instanceof Field field) {
                slots.add(new Slot(field.getType(), field, owner.isRecord() ? null : field));
            } else {
                Method getter = (Method) member;
                slots.add(new Slot(getter.getReturnType(), getter, owner.isRecord() ? null : setter(owner, getter)));
            }
        }
        return slots;
    }

    /** A getter's name without its "get" or "is". */
    static String stem(String getterName) {
        if (getterName.startsWith("get")) {
            return getterName.substring("get".length());
        }
        return getterName.startsWith("is") ? getterName.substring("is".length()) : getterName;
    }

    private static Method setter(Class<?> owner, Method getter) {
        String name = "set" + stem(getter.getName());
        Method wider = null;
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (!method.getName().equals(name)
                        || method.getParameterCount() != 1
                        || Modifier.isStatic(method.getModifiers())) {
                    continue;
                }
                Class<?> parameter = method.getParameterTypes()[0];
                if (parameter == getter.getReturnType()) {
                    return method;
                }
                if (wider == null
                        && Boxing.wrapper(parameter).isAssignableFrom(Boxing.wrapper(getter.getReturnType()))) {
                    wider = method;
                }
            }
        }
        if (wider != null) {
            return wider;
        }
        throw new PersistenceException(owner.getName() + " has the getter " + getter.getName() + "() but no " + name
                + "(" + getter.getReturnType().getSimpleName() + "). Add the setter, or mark the getter @Transient.");
    }
}
