package org.pjo.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Member;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Generated code that reads and writes a fixed list of attributes of one class. Thread-safe.
 *
 * <p>Attribute {@code i} is element {@code i} of every array; an array may be longer than the list. Primitives are
 * boxed, and null written to a primitive stores zero. What a getter, setter or constructor throws becomes the cause of
 * a {@code PersistenceException}. Fields are accessed directly, so reading one never loads a lazy reference.
 */
public abstract class Accessor {
    /** Lives in the class and goes with it. A second factory thus runs code that is compiled already. */
    private static final ClassValue<Map<List<Member>, Accessor>> KNOWN = new ClassValue<>() {
        @Override
        protected Map<List<Member>, Accessor> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    protected Accessor() {}

    /**
     * Returns an accessor, which is generated when it is first asked for.
     *
     * @param type an entity, mapped superclass, embeddable or id class, which may be abstract or a record
     * @param members for each attribute, its field or its getter, declared by the type or a superclass
     * @throws PersistenceException if a getter has no setter or a member cannot be reached
     */
    public static Accessor of(Class<?> type, List<? extends Member> members) {
        Map<List<Member>, Accessor> known = KNOWN.get(type);
        List<Member> key = List.copyOf(members);
        Accessor accessor = known.get(key);
        if (accessor == null) {
            accessor = CombinedAccessor.generate(type, Slot.allOf(type, key));
            known.put(key, accessor);
        }
        return accessor;
    }

    /** Returns the quickest accessor that can {@link #get} and {@link #set} one attribute. */
    public Accessor narrowedTo(int index) {
        return this;
    }

    /** Calls the constructor that has no parameters. */
    public abstract Object newInstance();

    /** Makes an instance that holds these values: the only way to fill a record. */
    public Object create(@Nullable Object[] values) {
        Object instance = newInstance();
        write(instance, values);
        return instance;
    }

    /** Copies every attribute into the array. */
    public abstract void read(Object instance, @Nullable Object[] into);

    /** Sets every attribute from the array. */
    public abstract void write(Object instance, @Nullable Object[] values);

    /** Reads one attribute. */
    public abstract @Nullable Object get(Object instance, int index);

    /** Sets one attribute. */
    public abstract void set(Object instance, int index, @Nullable Object value);

    /**
     * Finds the first attribute at or after {@code from} that is not what the snapshot holds, without boxing.
     * Primitives are compared by value and all else by identity, so the caller still has to compare a reported
     * attribute by its type's equality, and to look inside mutable values.
     *
     * @return the attribute's index, or -1 if there is none
     */
    public abstract int nextDifference(Object instance, @Nullable Object[] snapshot, int from);

    /**
     * Returns a bit for each of the first 64 attributes that {@link #nextDifference} would report, but for a {@code Date}
     * that is equal.
     */
    public abstract long differences(Object instance, @Nullable Object[] snapshot);

    /** For generated code: tells whether two values are the same, or are plain dates of the same instant. */
    @SuppressWarnings({"JavaUtilDate", "ReferenceEquality"})
    protected static boolean sameDate(@Nullable Object value, @Nullable Object snapshot) {
        if (value == null || snapshot == null || value.getClass() != Date.class || snapshot.getClass() != Date.class) {
            return value == snapshot;
        }
        return ((Date) value).getTime() == ((Date) snapshot).getTime();
    }

    /** For generated code: reports an operation that the class does not allow. */
    protected static RuntimeException refusal(String message) {
        return new PersistenceException(message);
    }

    /** For generated code: reports what the application's own code threw. */
    protected static RuntimeException failure(Exception cause, String culprit) {
        return cause instanceof PersistenceException own
                ? own
                : new PersistenceException(culprit + " threw " + cause, cause);
    }
}
