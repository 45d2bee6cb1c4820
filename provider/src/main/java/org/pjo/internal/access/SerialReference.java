package org.pjo.internal.access;

import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a hollow reference: its class and id. It is read back as a detached reference, in any JVM, whether
 * or not the class is enhanced there. Writing its empty fields instead would let a later merge erase the row.
 */
final class SerialReference implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String GETTER = "()";

    private final Class<?> type;
    private final ArrayList<String> idMembers = new ArrayList<>();
    private final HashMap<String, @Nullable Object> idFields = new HashMap<>();

    SerialReference(Layout layout, Object instance) {
        type = layout.type();
        for (Member member : layout.idMembers()) {
            idMembers.add(label(member));
        }
        for (int i = 0; i < layout.all().size(); i++) {
            if (layout.isId(i)) {
                idFields.put(label(layout.all().get(i)), layout.fields().get(instance, i));
            }
        }
    }

    private static String label(Member member) {
        return member.getDeclaringClass().getName() + "." + member.getName() + (member instanceof Field ? "" : GETTER);
    }

    private Object readResolve() throws ObjectStreamException {
        if (!Serializable.class.isAssignableFrom(type)) {
            throw new InvalidObjectException(type.getName() + " is not serialisable.");
        }
        List<Member> members = new ArrayList<>();
        for (String label : idMembers) {
            members.add(find(label));
        }
        References references = References.of(type, members);
        String obstacle = references.obstacle();
        if (obstacle != null) {
            throw new InvalidObjectException("Cannot read a lazy reference: " + obstacle + ".");
        }
        Layout layout = references.layout();
        Object instance = references.newInstance();
        for (int i = 0; i < layout.all().size(); i++) {
            if (layout.isId(i)) {
                layout.fields().set(instance, i, idFields.get(label(layout.all().get(i))));
            }
        }
        new DetachedState(instance).becomeHollow(new Hollow(layout, instance));
        return instance;
    }

    private Member find(String label) throws InvalidObjectException {
        for (Class<?> declaring = type; declaring != null; declaring = declaring.getSuperclass()) {
            List<Member> members = new ArrayList<>(List.of(declaring.getDeclaredFields()));
            for (var method : declaring.getDeclaredMethods()) {
                if (method.getParameterCount() == 0 && !method.isBridge()) {
                    members.add(method);
                }
            }
            for (Member member : members) {
                if (label(member).equals(label)) {
                    return member;
                }
            }
        }
        throw new InvalidObjectException("Cannot read a lazy reference: its id, " + label + ", no longer exists.");
    }
}
