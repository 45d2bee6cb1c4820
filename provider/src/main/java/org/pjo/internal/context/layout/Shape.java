package org.pjo.internal.context.layout;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.Accessor;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EmbeddableMapping;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.type.BasicType;

/**
 * The attributes of an entity, or of a collection's row, as one flat array of values: the top-level attributes first,
 * then a block for each embeddable at any depth. All other code addresses attributes by their place in that array.
 */
public final class Shape {
    private final Attribute[] attributes;
    private final @Nullable BasicType[] types;
    private final int[] mutable;
    private final Block[] blocks;
    private final @Nullable Block[] blockOf;
    private final int topLevel;

    /** The attributes of the embeddable at {@code index}. A block comes after the block that holds its embeddable. */
    private record Block(int index, int offset, int size, Accessor accessor, boolean isRecord) {}

    Shape(List<? extends Attribute> top) {
        List<Attribute> all = new ArrayList<>(top);
        List<Block> found = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i) instanceof EmbeddedAttribute embedded) {
                EmbeddableMapping type = embedded.embeddable();
                boolean isRecord = type.javaType().isRecord();
                found.add(new Block(i, all.size(), type.attributes().size(), accessor(type), isRecord));
                all.addAll(type.attributes());
            }
        }
        topLevel = top.size();
        attributes = all.toArray(new Attribute[0]);
        blocks = found.toArray(new Block[0]);
        blockOf = new Block[attributes.length];
        for (Block block : blocks) {
            Arrays.fill(blockOf, block.offset, block.offset + block.size, block);
        }
        types = new BasicType[attributes.length];
        for (int i = 0; i < types.length; i++) {
            types[i] = attributes[i] instanceof BasicAttribute basic ? basic.type() : null;
        }
        mutable = indexesOf(attribute ->
                attribute instanceof BasicAttribute basic && basic.type().mutable());
    }

    static Accessor accessor(ManagedMapping type) {
        return Accessor.of(type.javaType(), members(type.attributes()));
    }

    static List<Member> members(List<Attribute> attributes) {
        List<Member> members = new ArrayList<>();
        for (Attribute attribute : attributes) {
            members.add(attribute.member());
        }
        return members;
    }

    /** Returns the length of the array. */
    public int size() {
        return attributes.length;
    }

    /** Returns the number of attributes that are not inside an embeddable. */
    public int topLevel() {
        return topLevel;
    }

    /** Returns the attribute at a place. */
    public Attribute attribute(int index) {
        return attributes[index];
    }

    /** Tells whether all attributes are basic, and {@linkplain BasicType#isRepeatable repeatable}. */
    boolean isRepeatable() {
        for (BasicType type : types) {
            if (type == null || !type.isRepeatable()) {
                return false;
            }
        }
        return true;
    }

    /** Returns the places of the attributes that pass a test. */
    public int[] indexesOf(Predicate<Attribute> test) {
        int[] found = new int[attributes.length];
        int count = 0;
        for (int i = 0; i < attributes.length; i++) {
            if (test.test(attributes[i])) {
                found[count++] = i;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Returns the place of the top-level attribute that is, or holds, the one at a place. */
    public int top(int index) {
        Block block = blockOf[index];
        return block == null ? index : top(block.index);
    }

    /** Fills in the blocks from the embeddables among the top-level values. */
    public void spread(@Nullable Object[] values) {
        for (Block block : blocks) {
            Object embeddable = values[block.index];
            if (embeddable != null) {
                @Nullable Object[] own = new Object[block.size];
                block.accessor.read(embeddable, own);
                System.arraycopy(own, 0, values, block.offset, block.size);
            }
        }
    }

    /** Makes new embeddables from the blocks. One that was null stays so if its whole block is null. */
    public void gather(@Nullable Object[] values) {
        for (int i = blocks.length - 1; i >= 0; i--) {
            Block block = blocks[i];
            boolean present = values[block.index] != null;
            for (int j = 0; j < block.size && !present; j++) {
                present = values[block.offset + j] != null;
            }
            if (present) {
                values[block.index] =
                        block.accessor.create(Arrays.copyOfRange(values, block.offset, block.offset + block.size));
            }
        }
    }

    /** Turns values into a snapshot, which later changes in place do not reach. */
    public void freeze(@Nullable Object[] values) {
        for (int index : mutable) {
            values[index] = Objects.requireNonNull(types[index]).copy(values[index]);
        }
    }

    /** Like {@link #freeze(Object[])}, for the places that have a bit. */
    public void freeze(@Nullable Object[] values, long places) {
        for (int index : mutable) {
            if ((places & (1L << index)) != 0) {
                values[index] = Objects.requireNonNull(types[index]).copy(values[index]);
            }
        }
    }

    /** Puts into a snapshot each immutable value that equals its own, so that a flush finds them identical. */
    public void share(@Nullable Object[] snapshot, @Nullable Object[] values) {
        for (int i = 0; i < types.length; i++) {
            BasicType type = types[i];
            if (type != null && !type.mutable() && Objects.equals(values[i], snapshot[i])) {
                snapshot[i] = values[i];
            }
        }
    }

    /** Compares a basic value by its type and an entity by identity. An embeddable is compared through its block. */
    public boolean differs(int index, @Nullable Object value, @Nullable Object snapshot) {
        if (value == snapshot) {
            return false;
        }
        BasicType type = types[index];
        return type == null ? !(attributes[index] instanceof EmbeddedAttribute) : !type.equal(value, snapshot);
    }

    @Nullable
    Object get(Accessor top, Object instance, int index) {
        Block block = blockOf[index];
        if (block == null) {
            return top.get(instance, index);
        }
        Object embeddable = get(top, instance, block.index);
        return embeddable == null ? null : block.accessor.get(embeddable, index - block.offset);
    }

    void set(Accessor top, Object instance, int index, @Nullable Object value) {
        Block block = blockOf[index];
        if (block == null) {
            top.set(instance, index, value);
            return;
        }
        Object embeddable = get(top, instance, block.index);
        if (embeddable != null && !block.isRecord) {
            block.accessor.set(embeddable, index - block.offset, value);
            return;
        }
        @Nullable Object[] own = new Object[block.size];
        if (embeddable != null) {
            block.accessor.read(embeddable, own);
        }
        own[index - block.offset] = value;
        set(top, instance, block.index, block.accessor.create(own));
    }
}
