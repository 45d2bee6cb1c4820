package org.pjo.heap.internal.space;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;

/**
 * Hands out objects smaller than a page. A slab is a page of equal cells; the slabs of a size that have a free cell form
 * a doubly linked list, and an empty slab goes back to the page allocator. An object's first four bytes give the length
 * of its fields. A free cell has shape 0, and there the offset of the next free cell.
 */
public final class SlabAllocator {
    private static final int[] CELL_SIZES = {
        16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 576, 808, 1160, 1624, 2712, 4072
    };

    /** The most bytes of fields that an object in a slab can have. */
    public static final int MAX_LENGTH = CELL_SIZES[CELL_SIZES.length - 1] - Layout.FIELDS;

    private static final int SIZE_CLASS = 8;
    private static final int IN_USE = 12;
    private static final int FIRST_FREE = 16;
    private static final int UNTOUCHED = 20;
    private static final int NEXT = 24;
    private static final int PREVIOUS = 32;
    private static final int CELLS = 40;
    private static final byte[] ZEROS = new byte[MAX_LENGTH];

    private SlabAllocator() {}

    /** Returns an object with zeroed fields of some length. */
    public static long allocate(Writer writer, int shape, int length) {
        if (length > MAX_LENGTH) {
            throw new IllegalArgumentException("An object of " + length + " bytes needs a page of its own");
        }
        int sizeClass = 0;
        while (CELL_SIZES[sizeClass] < Layout.FIELDS + length) {
            sizeClass++;
        }
        long slab = writer.getLong(listOf(sizeClass));
        if (slab == 0) {
            slab = PageAllocator.allocate(writer, Layout.SLAB_SHAPE);
            writer.putInt(slab + SIZE_CLASS, sizeClass);
            writer.putInt(slab + UNTOUCHED, CELLS);
            link(writer, slab, sizeClass);
        }
        int cell = writer.getInt(slab + FIRST_FREE);
        if (cell != 0) {
            writer.putInt(slab + FIRST_FREE, writer.getInt(slab + cell));
            writer.put(slab + cell + Layout.FIELDS, ZEROS, 0, length);
        } else {
            cell = writer.getInt(slab + UNTOUCHED);
            writer.putInt(slab + UNTOUCHED, cell + CELL_SIZES[sizeClass]);
        }
        int inUse = writer.getInt(slab + IN_USE) + 1;
        writer.putInt(slab + IN_USE, inUse);
        if (inUse == capacity(sizeClass)) {
            unlink(writer, slab, sizeClass);
        }
        writer.putLong(slab + cell, (long) shape << 32 | length);
        return slab + cell;
    }

    public static void free(Writer writer, long object) {
        long slab = Page.start(object);
        int sizeClass = writer.getInt(slab + SIZE_CLASS);
        int inUse = writer.getInt(slab + IN_USE);
        if (inUse == 1) {
            unlink(writer, slab, sizeClass);
            PageAllocator.free(writer, slab);
            return;
        }
        if (inUse == capacity(sizeClass)) {
            link(writer, slab, sizeClass);
        }
        writer.putInt(slab + IN_USE, inUse - 1);
        writer.putLong(object, writer.getInt(slab + FIRST_FREE));
        writer.putInt(slab + FIRST_FREE, Page.offset(object));
    }

    /** Returns the length of an object's fields. */
    public static int lengthOf(PageSource source, long object) {
        return source.getInt(object);
    }

    /** Returns the objects in a slab, or null if they disagree with its count. */
    static @Nullable List<Long> objectsIn(PageSource source, long slab) {
        List<Long> objects = new ArrayList<>();
        int sizeClass = source.getInt(slab + SIZE_CLASS);
        if (sizeClass < 0 || sizeClass >= CELL_SIZES.length || source.getInt(slab + UNTOUCHED) > Page.SIZE) {
            return null;
        }
        int size = CELL_SIZES[sizeClass];
        for (long cell = slab + CELLS; cell < slab + source.getInt(slab + UNTOUCHED); cell += size) {
            if (source.getInt(cell + Layout.SHAPE) != 0) {
                objects.add(cell);
            }
        }
        return objects.size() == source.getInt(slab + IN_USE) ? objects : null;
    }

    private static void link(Writer writer, long slab, int sizeClass) {
        long first = writer.getLong(listOf(sizeClass));
        writer.putLong(slab + NEXT, first);
        writer.putLong(slab + PREVIOUS, 0);
        if (first != 0) {
            writer.putLong(first + PREVIOUS, slab);
        }
        writer.putLong(listOf(sizeClass), slab);
    }

    private static void unlink(Writer writer, long slab, int sizeClass) {
        long next = writer.getLong(slab + NEXT);
        long previous = writer.getLong(slab + PREVIOUS);
        writer.putLong(previous == 0 ? listOf(sizeClass) : previous + NEXT, next);
        if (next != 0) {
            writer.putLong(next + PREVIOUS, previous);
        }
    }

    private static long listOf(int sizeClass) {
        return Layout.OPEN_SLABS + sizeClass * 8L;
    }

    private static int capacity(int sizeClass) {
        return (Page.SIZE - CELLS) / CELL_SIZES[sizeClass];
    }
}
