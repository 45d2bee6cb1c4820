package org.pjo.heap.internal.replica;

import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.record.Table;

/** The records as they are committed. It takes no lock: what a root reaches stays, and only its one user changes that. */
final class Stored implements Spine.Reader, AutoCloseable {
    private final Snapshot state;
    private final Table table;

    Stored(Heap heap) {
        this.state = heap.latestSnapshot();
        this.table = new Table(state);
    }

    String location() {
        return state.location();
    }

    boolean has(long id) {
        return table.read(id) != null;
    }

    @Override
    public Content read(long id) {
        byte[] content = table.read(id);
        if (content == null) {
            throw new CorruptHeapException(location(), "the object " + id + " is missing");
        }
        return new Content(content);
    }

    @Override
    public void close() {
        state.close();
    }
}
