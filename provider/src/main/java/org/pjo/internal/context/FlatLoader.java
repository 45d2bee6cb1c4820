package org.pjo.internal.context;

import java.util.Arrays;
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

    private final Workspace workspace;
    private final boolean readOnly;
    private final boolean takesSnapshots;
    private final FlatReader reader = new FlatReader();
    private Entry[] entered = new Entry[8];
    private int count;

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
    @NotInlined
    void fill(View view) {
        Entry[] batch = entered;
        int size = count;
        boolean filled = false;
        count = 0;
        try {
            boolean apart = takesSnapshots && size > FEW;
            for (int i = 0; apart && i < size; i++) {
                decode(batch[i], Decoder.TEXTS);
            }
            for (int i = 0; i < size; i++) {
                decode(batch[i], apart ? Decoder.OTHERS : Decoder.TEXTS | Decoder.OTHERS);
                if (takesSnapshots) {
                    batch[i].takeSnapshot();
                }
            }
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
            filled = true;
        } finally {
            for (int i = 0; !filled && i < size; i++) {
                workspace.entries.evict(batch[i]);
            }
        }
    }

    /** Makes the context forget the entities that have been entered and not filled. */
    void abandon() {
        for (; count > 0; count--) {
            workspace.entries.evict(entered[count - 1]);
        }
    }

    @NotInlined
    private void decode(Entry entry, int wanted) {
        reader.fill(entry.layout, entry.instance, entry.key(), Objects.requireNonNull(entry.row), wanted);
        entry.zone = reader.zone();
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
