package org.pjo.store.internal.schema;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.Roots;
import org.pjo.heap.internal.space.Shape;
import org.pjo.heap.internal.space.Shapes;
import org.pjo.heap.internal.space.SlabAllocator;
import org.pjo.store.internal.catalog.ComputedDefaults;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.tree.Forest;
import org.pjo.store.internal.tree.Tree;

/** The tree under the heap's root {@value #ROOT}, with an entry for each table and sequence. Callers hold the lock. */
public final class CatalogTree {
    public static final String ROOT = "org.pjo.store.catalog";

    // The first byte of a key. Sequences sort before the tables that use them.
    static final byte NEXT_TABLE_ID = 'n';
    static final byte PROPERTIES = 'p';
    static final byte SEQUENCE = 's';
    static final byte TABLE = 't';

    private static final Shape COUNTER =
            new Shape("org.pjo.store.Sequence", List.of(new Shape.Member("next", Shape.Kind.INT64)), Shape.Tail.NONE);

    private final Forest forest;
    private final Writer heap;
    private final Tree tree;
    private final int counterShape;
    private final ComputedDefaults defaults;
    private final AtomicBoolean sequencesMoved = new AtomicBoolean();

    private interface Content {
        void writeTo(DataOutputStream out) throws IOException;
    }

    /** Finds the catalog, or makes an empty one, which the caller must commit. */
    public CatalogTree(Forest forest, ComputedDefaults defaults) {
        this.defaults = defaults;
        this.forest = forest;
        this.heap = forest.heap();
        this.counterShape = Shapes.define(heap, COUNTER);
        if (Roots.get(heap, ROOT) == 0) {
            Roots.set(heap, ROOT, forest.create().anchor());
        }
        this.tree = new Tree(Roots.get(heap, ROOT), 0);
    }

    public Schema read() {
        return CatalogReader.read(heap, tree, defaults, sequencesMoved);
    }

    ComputedDefaults defaults() {
        return defaults;
    }

    /** Stores how far the sequences have come. If the commit then fails, call {@link #sequencesNotSaved}. */
    @NotInlined
    public void saveSequences(Schema schema) {
        if (sequencesMoved.get() && sequencesMoved.getAndSet(false)) {
            List<Sequence> sequences = schema.sequences();
            for (int i = 0; i < sequences.size(); i++) {
                long next = sequences.get(i).peek();
                long address = sequences.get(i).cell() + Layout.FIELDS;
                if (heap.getLong(address) != next) {
                    heap.putLong(address, next);
                }
            }
        }
    }

    public void sequencesNotSaved() {
        sequencesMoved.set(true);
    }

    Sequence addSequence(String name, long start, long increment) {
        long cell = SlabAllocator.allocate(heap, counterShape, Long.BYTES);
        heap.putLong(cell + Layout.FIELDS, start);
        putSequence(name, increment, cell);
        return new Sequence(name, start, increment, cell, sequencesMoved);
    }

    void putSequence(String name, long increment, long cell) {
        put(key(SEQUENCE, cell), out -> {
            TableCodec.writeText(out, name);
            out.writeLong(increment);
            out.writeLong(cell);
        });
    }

    void putProperties(Map<String, String> properties) {
        put(key(PROPERTIES, 0), out -> TableCodec.writeProperties(out, properties));
    }

    void removeSequence(Sequence sequence) {
        forest.writer(tree).remove(key(SEQUENCE, sequence.cell()));
        SlabAllocator.free(heap, sequence.cell());
    }

    void putTable(TableEntry table) {
        put(key(TABLE, table.id()), out -> TableCodec.write(out, table));
    }

    void removeTable(int id) {
        forest.writer(tree).remove(key(TABLE, id));
    }

    void putNextTableId(int id) {
        put(key(NEXT_TABLE_ID, 0), out -> out.writeInt(id));
    }

    /** Tells a key of the catalog from one of any table or index, none of which starts with these bytes. */
    public static boolean isKey(byte[] key) {
        return key.length == 9 && key[0] >= NEXT_TABLE_ID && key[0] <= TABLE;
    }

    private void put(byte[] key, Content content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        forest.writer(tree).put(key, bytes.toByteArray());
    }

    private static byte[] key(byte kind, long number) {
        return ByteBuffer.allocate(9).put(kind).putLong(number).array();
    }
}
