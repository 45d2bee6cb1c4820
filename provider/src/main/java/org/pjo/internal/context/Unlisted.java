package org.pjo.internal.context;

import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.Decoder;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.FlatReader;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Managed entities of one class that have no {@link Entry} yet. A context that only serves one query is closed or cleared with no
 * further look at its entities, so {@link Entries} lists them only when it is first asked anything.
 */
final class Unlisted implements Undecoded {

    /** The load that made them. No other can be sure that its rows are different ones. */
    final Object load;

    @Nullable
    Unlisted next;

    private final Workspace workspace;
    private final EntityLayout layout;
    private final boolean readOnly;
    private final DBPersistable[] rows;
    private final Object[] instances;
    private @Nullable TimeZone zone;
    private Entry @Nullable [] entries;

    /** Makes an empty instance for each row. */
    @NotInlined
    Unlisted(Object load, Workspace workspace, EntityLayout layout, boolean readOnly, DBPersistable[] rows) {
        this.load = load;
        this.workspace = workspace;
        this.layout = layout;
        this.readOnly = readOnly;
        this.rows = rows;
        instances = new Object[rows.length];
        for (int i = 0; i < rows.length; i++) {
            instances[i] = layout.accessor().newInstance();
        }
    }

    /** Tells whether the entities of a class can do without entries: nothing of theirs leads to the context, or calls back. */
    static boolean suits(EntityLayout layout) {
        return layout.loadsInBatches()
                && layout.collections().length == 0
                && !layout.tiesInstances()
                && !layout.cascadesAtFlush()
                && !layout.listens();
    }

    Object instance(int position) {
        return instances[position];
    }

    @Override
    @NotInlined
    public void decode(FlatReader with) {
        for (int i = 0; i < rows.length; i++) {
            decode(i, with);
        }
        zone = with.zone();
    }

    @NotInlined
    private void decode(int position, FlatReader with) {
        with.fill(layout, instances[position], null, rows[position], Decoder.TEXTS | Decoder.OTHERS);
    }

    /** Makes the entries that the entities would have been given. */
    @NotInlined
    Entry[] makeEntries() {
        Entry[] made = new Entry[rows.length];
        for (int i = 0; i < made.length; i++) {
            Object key = layout.hierarchy().keyOf(rows[i]);
            made[i] = new Entry(workspace, layout, instances[i], key, Entry.Status.MANAGED);
            made[i].row = rows[i];
            made[i].readOnly = readOnly;
            made[i].zone = zone;
        }
        entries = made;
        return made;
    }

    @Override
    public void forget() {
        workspace.entries.listAll();
        for (int i = 0; entries != null && i < entries.length; i++) {
            workspace.entries.evict(entries[i]);
        }
    }
}
