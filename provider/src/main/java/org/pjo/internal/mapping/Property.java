package org.pjo.internal.mapping;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * The field, record component or getter and setter pair that holds a value in an object.
 *
 * <p>{@link #get} and {@link #set} use reflection. They are for cold paths, such as composite ids.
 *
 * @param member the {@link Field} under field access, the getter under property access
 * @param setter null under field access
 * @param type the declared type, with the type variables of superclasses resolved; may be primitive
 */
public record Property(String name, Member member, @Nullable Method setter, Class<?> type) {

    /** Reads the value, boxing a primitive. */
    public @Nullable Object get(Object owner) {
        try {
            return member instanceof Field field ? field.get(owner) : ((Method) member).invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw failure("read", e);
        }
    }

    /** Writes the value. */
    public void set(Object owner, @Nullable Object value) {
        try {
            if (setter != null) {
                setter.invoke(owner, value);
            } else {
                ((Field) member).set(owner, value);
            }
        } catch (ReflectiveOperationException e) {
            throw failure("write", e);
        }
    }

    private PersistenceException failure(String verb, ReflectiveOperationException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        return new PersistenceException("Cannot " + verb + " " + this + ": " + cause, cause);
    }

    @Override
    public String toString() {
        return member.getDeclaringClass().getSimpleName() + "." + name;
    }
}
