package org.pjo.store.internal.state;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.ScatteredReader;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeReader;

/** The trees in one version of the heap. */
public final class CommittedState implements State {
    private final TreeReader reader;
    private final long version;
    private @Nullable ScatteredReader scattered;

    public CommittedState(PageSource source) {
        this.reader = new TreeReader(source);
        this.version = source.version();
    }

    @Override
    public byte @Nullable [] get(Tree tree, byte[] key) {
        return reader.get(existing(tree), key);
    }

    @Override
    public void getSome(Tree tree, byte[][] keys, int count, byte[] @Nullable [] values) {
        if (scattered == null) {
            scattered = new ScatteredReader(reader.source());
        }
        scattered.read(existing(tree), keys, count, values);
    }

    @Override
    public Entries scan(Tree tree, byte @Nullable [] from, byte @Nullable [] to, boolean descending) {
        return reader.scan(existing(tree), from, to, descending);
    }

    @Override
    public long count(Tree tree) {
        return reader.count(existing(tree));
    }

    private Tree existing(Tree tree) {
        if (!tree.existsAt(version)) {
            throw new SchemaException(
                    tree.isNewerThan(version)
                            ? "A table or index was created after this query had started. Run the query again."
                            : "A table or index was dropped while it was in use. Create the schema again, or open a new factory.");
        }
        return tree;
    }
}
