package org.pjo.internal.context.layout;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.type.BasicType;

/** Where the value of one column comes from when a row is written. */
sealed interface Cell {

    int slot();

    /** Returns the store value, given the owner's key, the flat values and the position in a list. */
    @Nullable
    Object value(Object key, @Nullable Object[] values, int position, Referents referents);

    /** A column of the primary key, or of a collection row's reference to its owner. */
    record KeyPart(int slot, int part) implements Cell {
        @Override
        public Object value(Object key, @Nullable Object[] values, int position, Referents referents) {
            return Keys.part(key, part);
        }
    }

    /** The discriminator. */
    record Constant(int slot, @Nullable Object constant) implements Cell {
        @Override
        public @Nullable Object value(Object key, @Nullable Object[] values, int position, Referents referents) {
            return constant;
        }
    }

    /** An order column. */
    record Position(int slot) implements Cell {
        @Override
        public Object value(Object key, @Nullable Object[] values, int position, Referents referents) {
            return position;
        }
    }

    /** A column that follows the attribute at one place of a {@link Shape}. */
    sealed interface OfAttribute extends Cell {
        int index();
    }

    /** The column of a basic attribute. */
    record Basic(int slot, int index, BasicType type) implements OfAttribute {
        @Override
        public @Nullable Object value(Object key, @Nullable Object[] values, int position, Referents referents) {
            return type.toStore(values[index]);
        }
    }

    /** One column of a reference to an entity. */
    record Foreign(int slot, int index, Attribute attribute, Reference reference, int part) implements OfAttribute {
        @Override
        public @Nullable Object value(Object key, @Nullable Object[] values, int position, Referents referents) {
            Object target = values[index];
            Object targetKey = target == null ? null : referents.keyFor(attribute, reference, target);
            return targetKey == null ? null : Keys.part(targetKey, part);
        }
    }
}
