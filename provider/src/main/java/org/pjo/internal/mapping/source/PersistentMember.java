package org.pjo.internal.mapping.source;

import jakarta.persistence.AccessType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * A field, or a getter with its setter, that is persistent.
 *
 * @param setter null for a field
 */
public record PersistentMember(
        String name, Member member, @Nullable Method setter, Annotations annotations) {

    /** Returns the type as it is declared. */
    public Type genericType() {
        return member instanceof Field field ? field.getGenericType() : ((Method) member).getGenericReturnType();
    }

    /** Returns how the member is reached. */
    public AccessType access() {
        return member instanceof Field ? AccessType.FIELD : AccessType.PROPERTY;
    }

    @Override
    public String toString() {
        return member.getDeclaringClass().getName() + "." + name;
    }
}
