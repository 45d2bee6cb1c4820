package org.pjo.internal.query.analysis;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.type.BasicType;

/** How the values of a term stand for other Java values. */
sealed interface Codec {
    Class<?> javaType();

    Class<?> storeType();

    /** Tells whether functions work on the store values, because they know nothing of the Java ones. */
    boolean opaque();

    @Nullable
    Object encode(Object value);

    @Nullable
    Object decode(@Nullable Object stored);

    /** Returns the codec of an attribute's type, or null if its Java values are stored as they are. */
    static @Nullable Codec of(BasicType type) {
        return type.direct() ? null : new Stored(type);
    }

    /** An attribute's values. */
    record Stored(BasicType type) implements Codec {
        @Override
        public Class<?> javaType() {
            return type.javaType();
        }

        @Override
        public Class<?> storeType() {
            return type.columnType().valueClass();
        }

        @Override
        public boolean opaque() {
            Class<?> java = type.javaType();
            return type.converted()
                    || !(Types.isNumber(java)
                            || Types.isText(java)
                            || Types.isTemporal(java)
                            || List.of(Duration.class, Boolean.class, UUID.class, java.time.Year.class)
                                    .contains(java));
        }

        @Override
        public @Nullable Object encode(Object value) {
            return type.toStore(value);
        }

        @Override
        public @Nullable Object decode(@Nullable Object stored) {
            return type.fromStore(stored);
        }
    }

    /** The classes of entities, held as entity names so that they can be sorted. */
    record EntityClass(Mapping mapping) implements Codec {
        @Override
        public Class<?> javaType() {
            return Class.class;
        }

        @Override
        public Class<?> storeType() {
            return String.class;
        }

        @Override
        public boolean opaque() {
            return true;
        }

        @Override
        public Object encode(Object value) {
            EntityMapping entity = mapping.entity((Class<?>) value);
            return entity == null ? value.toString() : entity.name();
        }

        @Override
        public @Nullable Object decode(@Nullable Object stored) {
            EntityMapping entity = stored == null ? null : mapping.entity((String) stored);
            return entity == null ? null : entity.javaType();
        }
    }
}
