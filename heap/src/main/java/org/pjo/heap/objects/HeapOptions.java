package org.pjo.heap.objects;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.Durability;
import org.pjo.heap.Storable;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.session.Session;

/** How a heap of plain objects is opened. Each {@code with} method returns a changed copy. */
public final class HeapOptions {
    /** {@link Durability#SYNC}, not strict, the thread's context class loader, and the collector's defaults. */
    public static final HeapOptions DEFAULT = new HeapOptions(Durability.SYNC, false, null, null);

    private final Durability durability;
    private final boolean strict;
    private final @Nullable ClassLoader loader;
    private final @Nullable CollectorSettings collector;

    private HeapOptions(
            Durability durability,
            boolean strict,
            @Nullable ClassLoader loader,
            @Nullable CollectorSettings collector) {
        this.durability = durability;
        this.strict = strict;
        this.loader = loader;
        this.collector = collector;
    }

    /**
     * Sets what a returned transaction, {@code save} or {@code setRoot} survives.
     *
     * @param level the durability of each commit
     * @return the changed copy
     */
    public HeapOptions withDurability(Durability level) {
        return new HeapOptions(requireNonNull(level), strict, loader, collector);
    }

    /**
     * Sets the strict mode, which stores only the JDK's types, enums, arrays and classes marked {@link Storable}.
     *
     * @param refuses whether a commit that reaches anything else is refused
     * @return the changed copy
     */
    public HeapOptions withStrict(boolean refuses) {
        return new HeapOptions(durability, refuses, loader, collector);
    }

    /**
     * Sets where the stored objects' classes are found.
     *
     * @param classes their loader
     * @return the changed copy
     */
    public HeapOptions withClassLoader(ClassLoader classes) {
        return new HeapOptions(durability, strict, requireNonNull(classes), collector);
    }

    /**
     * Sets how the collector works.
     *
     * @param settings its share of the time
     * @return the changed copy
     */
    public HeapOptions withCollector(CollectorSettings settings) {
        return new HeapOptions(durability, strict, loader, requireNonNull(settings));
    }

    Durability durability() {
        return durability;
    }

    /** Opens a directory, with a log that suits the level that most commits will have. */
    Session open(Path directory, Durability usual, @Nullable ClassLoader fallback) {
        ClassLoader classes =
                loader != null ? loader : fallback != null ? fallback : ClassLoader.getSystemClassLoader();
        Session session = new Session(SharedHeap.open(directory, usual), new Forms(classes, strict), durability);
        if (collector != null) {
            session.collector().tune(collector);
        }
        return session;
    }
}
