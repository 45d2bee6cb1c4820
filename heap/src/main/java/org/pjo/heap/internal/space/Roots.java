package org.pjo.heap.internal.space;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;

/** The names by which objects are found after a restart. Each entry is a reference to the next, its object and its name. */
public final class Roots {
    private static final int NEXT = Chain.NEXT;
    private static final int TARGET = NEXT + 8;
    private static final int NAME = TARGET + 8;

    private Roots() {}

    /** Returns the object with a name, or 0. */
    public static long get(PageSource source, String name) {
        long entry = source.getLong(linkTo(source, name));
        return entry == 0 ? 0 : source.getLong(entry + TARGET);
    }

    /** Names an object, or with 0 removes the name. */
    public static void set(Writer writer, String name, long target) {
        long link = linkTo(writer, name);
        long entry = writer.getLong(link);
        if (target == 0) {
            if (entry != 0) {
                writer.putLong(link, writer.getLong(entry + NEXT));
                SlabAllocator.free(writer, entry);
            }
            return;
        }
        if (entry == 0) {
            byte[] text = name.getBytes(StandardCharsets.UTF_8);
            entry = SlabAllocator.allocate(writer, Layout.NAME_SHAPE, NAME - Layout.FIELDS + text.length);
            writer.put(entry + NAME, text, 0, text.length);
            writer.putLong(link, entry);
        }
        writer.putLong(entry + TARGET, target);
    }

    /** Returns the address of the reference to a name's entry, or of the null that ends the list. */
    private static long linkTo(PageSource source, String name) {
        byte[] wanted = name.getBytes(StandardCharsets.UTF_8);
        long link = Layout.FIRST_NAME;
        for (long entry : Chain.of(source, link, NAME)) {
            if (Arrays.equals(wanted, Chain.rest(source, entry, NAME))) {
                break;
            }
            link = entry + NEXT;
        }
        return link;
    }
}
