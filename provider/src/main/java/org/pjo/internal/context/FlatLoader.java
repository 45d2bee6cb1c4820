package org.pjo.internal.context;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.Decoder;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.FlatReader;
import org.pjo.internal.context.layout.FlatRow;
import org.pjo.internal.context.layout.Shape;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Loads the entities that have a {@link FlatRow}, for the length of one query or find.
 *
 * <p>Several are {@linkplain #enter entered} and then {@linkplain #fill filled}, each step for all before the next. What
 * a flush passes over then lies together in memory, apart from the texts, and the processor fetches it ahead.
 *
 * <p>An entity that is loaded while nothing can be written seldom meets a flush. It gets no snapshot, and if one is ever
 * needed, its row is decoded again in the time zone of the first time.
 */
final class FlatLoader {
    /** So few entities stay in the cache wherever their parts lie. */
    private static final int FEW = 16;

    /** After so many entities, a result is likely to outlast the time that another thread takes to wake. */
    private static final int MANY = 256;

    /** A row of fewer bytes is quicker to decode than to hand to another processor. */
    private static final int WIDE = 48;

    private final Workspace workspace;
    private final boolean readOnly;
    private final boolean takesSnapshots;
    private final FlatReader reader = new FlatReader();
    private Entry[] entered = new Entry[8];
    private int count;
    private int seen;
    private @Nullable Assistant<Undecoded> assistant;

    /** A batch that has entries. */
    private final class Entered implements Undecoded {
        private final Entry[] batch;

        Entered(Entry[] batch) {
            this.batch = batch;
        }

        @Override
        public void decode(FlatReader with) {
            FlatLoader.this.decode(batch, batch.length, with);
        }

        @Override
        public void forget() {
            FlatLoader.this.forget(batch, batch.length);
        }
    }

    FlatLoader(Workspace workspace, boolean readOnly) {
        this.workspace = workspace;
        this.readOnly = readOnly;
        takesSnapshots = workspace.transaction != null && !workspace.readOnly && !readOnly;
    }

    /** Makes an empty managed entity, whose key the context does not have yet. Nobody may use the context until it is filled. */
    @NotInlined
    Entry enter(EntityLayout layout, Object key, DBPersistable row) {
        Entry entry = new Entry(workspace, layout, layout.accessor().newInstance(), key, Entry.Status.MANAGED);
        entry.row = row;
        entry.readOnly = readOnly;
        if (count == entered.length) {
            entered = Arrays.copyOf(entered, 8 * count);
        }
        entered[count++] = entry;
        workspace.entries.add(entry);
        return entry;
    }

    /** Completes the entities that have been entered. If that fails, the context forgets them. */
    void fill(View view) {
        fill(view, false);
        settle();
    }

    /**
     * Like {@link #fill(View)}, for classes that {@linkplain EntityLayout#loadsInBatches load in batches}. In a long result an
     * {@link Assistant} may do it, so nobody may use the context until {@link #settle}.
     */
    void fillSoon(View view) {
        fill(view, count > FEW && isWorthSharing(Objects.requireNonNull(entered[0].row)));
    }

    @NotInlined
    private void fill(View view, boolean shared) {
        Entry[] batch = entered;
        int size = count;
        boolean filled = false;
        count = 0;
        seen += size;
        try {
            if (!shared) {
                decode(batch, size, reader);
            }
            loadCollections(batch, size, view);
            if (shared && !assistant().offer(new Entered(Arrays.copyOf(batch, size)))) {
                decode(batch, size, reader);
            }
            filled = true;
        } finally {
            if (!filled) {
                forget(batch, size);
            }
        }
    }

    private boolean isWorthSharing(DBPersistable first) {
        return seen >= MANY && first.bytes().length >= WIDE && workspace.loader.willSettle(this);
    }

    /** Tells whether {@link #loadUnlisted} can be used now. */
    boolean mayLeaveUnlisted() {
        return !takesSnapshots && workspace.entries.takesUnlisted(this);
    }

    /**
     * Makes and {@linkplain #fillSoon fills} entities of a class that {@link Unlisted#suits}.
     *
     * @param rows none of which this loader has been given before, or twice
     */
    @NotInlined
    Unlisted loadUnlisted(EntityLayout layout, DBPersistable[] rows) {
        Unlisted batch = new Unlisted(this, workspace, layout, readOnly, rows);
        boolean shared = rows.length > FEW && isWorthSharing(rows[0]);
        seen += rows.length;
        if (!shared || !assistant().offer(batch)) {
            batch.decode(reader);
        }
        workspace.entries.add(batch);
        return batch;
    }

    @NotInlined
    private Assistant<Undecoded> assistant() {
        if (assistant == null) {
            FlatReader own = new FlatReader();
            assistant = new Assistant<>(batch -> batch.decode(own));
        }
        return assistant;
    }

    /** Completes what {@link #fillSoon} has left. If that fails, the context forgets those entities. */
    void settle() {
        if (assistant != null) {
            decodeLeftovers(assistant);
        }
    }

    @NotInlined
    private void decodeLeftovers(Assistant<Undecoded> leaving) {
        assistant = null;
        seen = 0;
        List<Undecoded> left = leaving.dismiss();
        try {
            for (; !left.isEmpty(); left.remove(0)) {
                left.get(0).decode(reader);
            }
        } finally {
            for (int i = 0; i < left.size(); i++) {
                left.get(i).forget();
            }
        }
    }

    /** Makes the context forget the entities that have been entered and not filled. */
    void abandon() {
        forget(entered, count);
        count = 0;
    }

    private void forget(Entry[] batch, int size) {
        for (int i = 0; i < size; i++) {
            workspace.entries.evict(batch[i]);
        }
    }

    /** Touches nothing but the entries, their instances and the reader, so any thread can run it. */
    @NotInlined
    private void decode(Entry[] batch, int size, FlatReader with) {
        boolean apart = takesSnapshots && size > FEW;
        for (int i = 0; apart && i < size; i++) {
            decode(batch[i], with, Decoder.TEXTS);
        }
        for (int i = 0; i < size; i++) {
            decode(batch[i], with, apart ? Decoder.OTHERS : Decoder.TEXTS | Decoder.OTHERS);
            if (takesSnapshots) {
                batch[i].takeSnapshot();
            }
        }
    }

    @NotInlined
    private static void decode(Entry entry, FlatReader with, int wanted) {
        with.fill(entry.layout, entry.instance, entry.key(), Objects.requireNonNull(entry.row), wanted);
        entry.zone = with.zone();
    }

    private void loadCollections(Entry[] batch, int size, View view) {
        if (size > 1
                && batch[0].key instanceof Long first
                && batch[1].key instanceof Long second
                && second - 1 == first) {
            workspace.loader.expectConsecutiveOwners();
        }
        for (int i = 0; i < size; i++) {
            if (batch[i].layout.collections().length > 0) {
                // A converter may load other entities meanwhile.
                entered = entered == batch ? new Entry[batch.length] : entered;
                loadCollections(batch[i], view);
            }
        }
    }

    private static void loadCollections(Entry entry, View view) {
        entry.openCollections();
        for (CollectionState state : entry.collections) {
            Object container = CollectionReader.build(state, CollectionReader.read(state, view));
            entry.layout.set(entry.instance, state.layout.index(), container);
        }
    }

    /** Returns the snapshot that an entity would have been given when it was loaded. */
    static @Nullable Object[] snapshotOf(Entry entry) {
        Shape shape = entry.layout.shape();
        @Nullable Object[] snapshot = new Object[shape.size()];
        Objects.requireNonNull(entry.layout.flat())
                .read(Objects.requireNonNull(entry.row), entry.key(), entry.zone, snapshot);
        shape.share(snapshot, entry.layout.read(entry.instance));
        return snapshot;
    }
}
