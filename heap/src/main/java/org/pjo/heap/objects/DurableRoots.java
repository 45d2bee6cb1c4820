package org.pjo.heap.objects;

import java.nio.file.Path;
import java.util.List;
import org.pjo.heap.Durability;
import org.pjo.heap.DurableRoot;
import org.pjo.heap.internal.session.Session;
import org.pjo.heap.internal.session.StaticRoots;
import org.pjo.heap.internal.session.Watcher;

/**
 * The heap behind the static fields that are marked {@link DurableRoot}. Each write that enhanced code makes to such a field, or to
 * a field or an array element that one reaches, is in the heap before the next statement runs. It then survives the end of the
 * process, and a power loss leaves the writes up to some moment about a second earlier.
 *
 * <p>The JDK's classes have no barrier. Changes to a {@code List} or a {@code Map} are stored by the next {@link #transaction}, {@link
 * #save}, {@link #flush} or {@link #close}, and when the JVM exits in order.
 */
public final class DurableRoots extends ObjectHeap {
    private final boolean recovered;
    private final Thread atExit;

    private DurableRoots(Session session, boolean recovered) {
        super(session);
        this.recovered = recovered;
        this.atExit = new Thread(session::storeAtExit, "PJO durable roots");
    }

    /**
     * Recovers or initialises with the default options. See {@link #recover(Path, HeapOptions, Runnable, Class...)}.
     *
     * @param directory the heap's directory
     * @param initialiser gives the roots their first values
     * @param classes those that declare the roots
     * @return the open heap, for the caller to close
     */
    public static DurableRoots recover(Path directory, Runnable initialiser, Class<?>... classes) {
        return recover(directory, HeapOptions.DEFAULT, initialiser, classes);
    }

    /**
     * Sets the durable roots of some classes to what the heap has for them. If it has none of them, the initialiser
     * runs instead, and the roots are then stored, all or none. A root that is new among old ones keeps the value that
     * its class gave it.
     *
     * @param directory the heap's directory
     * @param options how to open it
     * @param initialiser gives the roots their first values
     * @param classes those that declare the roots
     * @return the open heap, for the caller to close
     */
    public static DurableRoots recover(Path directory, HeapOptions options, Runnable initialiser, Class<?>... classes) {
        if (classes.length == 0) {
            throw new IllegalArgumentException("Name the classes that have fields marked @DurableRoot.");
        }
        StaticRoots roots = StaticRoots.of(List.of(classes));
        Session session = options.open(directory, Durability.PROCESS, classes[0].getClassLoader());
        try {
            DurableRoots heap =
                    new DurableRoots(session, Watcher.start(session, () -> session.recover(roots, initialiser)));
            Runtime.getRuntime().addShutdownHook(heap.atExit);
            return heap;
        } catch (RuntimeException | Error e) {
            Watcher.stop(session);
            session.abandon(e);
            throw e;
        }
    }

    /** {@return whether the roots came from the heap, and not from the initialiser} */
    public boolean wasRecovered() {
        return recovered;
    }

    @Override
    public void close() {
        try {
            super.close();
        } finally {
            if (session.isClosed()) {
                Watcher.stop(session);
                removeHook();
            }
        }
    }

    private void removeHook() {
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException shuttingDown) {
            // It runs, and finds the heap closed.
        }
    }
}
