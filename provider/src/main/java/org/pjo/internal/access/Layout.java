package org.pjo.internal.access;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.contract.FieldGuard;

/**
 * Every instance field of an entity class, mapped or not, and which of them hold the id. Superclasses come first, so
 * where the whole hierarchy is enhanced, a field's position is its number in DataNucleus's contract.
 */
final class Layout {
    private final Class<?> type;
    private final List<Member> idMembers;
    private final List<Field> all = new ArrayList<>();
    private final BitSet ids = new BitSet();
    private final Set<String> idNames = new HashSet<>();
    private boolean wholeIdFound = true;
    private volatile @Nullable Accessor fields;

    Layout(Class<?> type, List<Member> idMembers) {
        this.type = type;
        this.idMembers = idMembers;
        collect(type);
        for (Member member : idMembers) {
            Set<String> behind = member instanceof Method getter ? Bytecode.fieldsReadBy(type, getter) : Set.of();
            boolean found = false;
            for (int i = 0; i < all.size(); i++) {
                if (all.get(i).equals(member) || behind.contains(all.get(i).getName())) {
                    ids.set(i);
                    idNames.add(all.get(i).getName());
                    found = true;
                }
            }
            wholeIdFound &= found;
        }
    }

    /** The fields that the enhancer numbered in this very class; null if it did not enhance the class. */
    static String @Nullable [] enhancedFields(Class<?> declaring) {
        for (Method method : declaring.getDeclaredMethods()) {
            if (method.isSynthetic() && method.getName().equals(FieldGuard.FIELD_NAMES) && method.trySetAccessible()) {
                try {
                    return (String[]) method.invoke(null);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("Cannot list the enhanced fields of " + declaring.getName(), e);
                }
            }
        }
        return null;
    }

    private void collect(Class<?> declaring) {
        if (declaring == Object.class) {
            return;
        }
        collect(declaring.getSuperclass());
        List<Field> own = new ArrayList<>();
        for (Field field : declaring.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                own.add(field);
            }
        }
        String[] numbered = enhancedFields(declaring);
        if (numbered == null) {
            all.addAll(own);
            return;
        }
        for (String name : numbered) {
            for (Field field : own) {
                if (field.getName().equals(name)) {
                    all.add(field);
                }
            }
        }
    }

    Class<?> type() {
        return type;
    }

    List<Member> idMembers() {
        return idMembers;
    }

    List<Field> all() {
        return all;
    }

    /** False if the fields behind an id's getter could not be told. */
    boolean isWholeIdFound() {
        return wholeIdFound;
    }

    boolean isId(int position) {
        return ids.get(position);
    }

    boolean isId(String name) {
        return idNames.contains(name);
    }

    /** Raw access to all the fields, generated on first use. A race only generates it twice. */
    Accessor fields() {
        Accessor accessor = fields;
        if (accessor == null) {
            accessor = Accessor.of(type, all);
            fields = accessor;
        }
        return accessor;
    }

    @Nullable
    Object[] read(Object instance) {
        @Nullable Object[] values = new Object[all.size()];
        fields().read(instance, values);
        return values;
    }

    /** An instance of the entity class itself with the fields of a proxy. */
    Object copy(Object proxy) {
        return fields().create(read(proxy));
    }

    String describeId(Object instance) {
        StringJoiner id = new StringJoiner(", ");
        for (int i = ids.nextSetBit(0); i >= 0; i = ids.nextSetBit(i + 1)) {
            Object value = fields().get(instance, i);
            id.add(References.isHollow(value) ? all.get(i).getName() : String.valueOf(value));
        }
        return id.toString();
    }
}
