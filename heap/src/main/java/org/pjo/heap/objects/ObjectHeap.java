package org.pjo.heap.objects;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorStatistics;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.session.Session;

/**
 * A heap of plain Java objects. Whatever a named root reaches is stored, and the collector frees the rest. Objects are read as any
 * others, from memory. Their changes are stored by {@link #transaction}, {@link #save}, {@link #flush} and {@link #close}.
 *
 * <pre>{@code
 * try (ObjectHeap heap = ObjectHeap.open(Path.of("bank.pjo"))) {
 *     Bank bank = heap.getRoot("bank", Bank.class);
 *     heap.transaction(() -> bank.transfer("ann", "bo", 10));
 * }
 * }</pre>
 *
 * It is thread-safe, and transactions take turns. With several threads, change stored objects only within transactions. Each
 * method throws {@link HeapException} with the cause and the fix.
 */
public sealed class ObjectHeap implements AutoCloseable permits DurableRoots {
    final Session session;

    ObjectHeap(Session session) {
        this.session = session;
    }

    /**
     * Tells whether a directory holds a heap.
     *
     * @param directory any path
     * @return false too if the directory is missing
     */
    public static boolean exists(Path directory) {
        return Heap.exists(directory);
    }

    /**
     * Makes a heap, with the default options.
     *
     * @param directory the heap's directory
     * @return the open heap, for the caller to close
     * @throws HeapException if there is one already
     */
    public static ObjectHeap create(Path directory) {
        return create(directory, HeapOptions.DEFAULT);
    }

    /**
     * Makes a heap.
     *
     * @param directory the heap's directory
     * @param options how to open it
     * @return the open heap, for the caller to close
     * @throws HeapException if there is one already
     */
    public static ObjectHeap create(Path directory, HeapOptions options) {
        if (exists(directory)) {
            throw new HeapException(
                    "There is already a heap at " + directory + ". Load it, or name another directory.");
        }
        return open(directory, options);
    }

    /**
     * Opens a heap that exists, with the default options.
     *
     * @param directory the heap's directory
     * @return the open heap, for the caller to close
     * @throws HeapException if there is none
     */
    public static ObjectHeap load(Path directory) {
        return load(directory, HeapOptions.DEFAULT);
    }

    /**
     * Opens a heap that exists. No object is read until a root is asked for.
     *
     * @param directory the heap's directory
     * @param options how to open it
     * @return the open heap, for the caller to close
     * @throws HeapException if there is none
     */
    public static ObjectHeap load(Path directory, HeapOptions options) {
        if (!exists(directory)) {
            throw new HeapException("There is no heap at " + directory + ". Create it, or correct the path.");
        }
        return open(directory, options);
    }

    /**
     * Loads a heap, or creates it if there is none, with the default options.
     *
     * @param directory the heap's directory
     * @return the open heap, for the caller to close
     */
    public static ObjectHeap open(Path directory) {
        return open(directory, HeapOptions.DEFAULT);
    }

    /**
     * Loads a heap, or creates it if there is none.
     *
     * @param directory the heap's directory
     * @param options how to open it
     * @return the open heap, for the caller to close
     */
    public static ObjectHeap open(Path directory, HeapOptions options) {
        return new ObjectHeap(options.open(
                directory, options.durability(), Thread.currentThread().getContextClassLoader()));
    }

    /**
     * Finds a root. The first call brings the objects of all roots into memory.
     *
     * @param <T> the root's type
     * @param name the root's name
     * @param type its class, or a supertype
     * @return the root, or null if there is none of that name
     * @throws HeapException if it is not of that type, or its classes have changed too much to load it
     */
    public final <T> @Nullable T getRoot(String name, Class<T> type) {
        Object value = session.get(name);
        if (value != null && !type.isInstance(value)) {
            throw new HeapException("The root " + name + " of the heap at " + session.location() + " is a "
                    + value.getClass().getTypeName() + ", not a " + type.getTypeName() + ". Ask for that class.");
        }
        return type.cast(value);
    }

    /**
     * Sets a root. Outside a transaction, this commits every change so far.
     *
     * @param name the root's name
     * @param value the object, or null to remove the root
     */
    public final void setRoot(String name, @Nullable Object value) {
        session.set(requireNonNull(name, "A root needs a name."), value);
    }

    /** {@return the names of the roots, in order} */
    public final List<String> rootNames() {
        return List.copyOf(session.names());
    }

    /**
     * Runs some work and commits all its changes, or none. If it throws, or its changes cannot be stored, the objects
     * in memory are put back as they were. A transaction within another is part of it.
     *
     * <p>It compares every object that the roots reach with its replica, before and after the work. To commit a known
     * change to a large graph, {@link #save} is far cheaper.
     *
     * @param work changes stored objects
     */
    public final void transaction(Runnable work) {
        session.transaction(() -> {
            work.run();
            return true;
        });
    }

    /**
     * Runs some work as {@link #transaction} does.
     *
     * @param <T> the result's type
     * @param work changes stored objects
     * @return the work's result
     */
    public final <T extends @Nullable Object> T callInTransaction(Supplier<T> work) {
        return session.transaction(work);
    }

    /**
     * Commits, all or nothing, the fields or elements of some stored objects and any new objects that they lead to. It
     * does not go into objects that are stored already, so name a changed list as well as its owner. Within a
     * transaction it does nothing.
     *
     * @param objects those that have changed
     * @throws IllegalArgumentException if one of them is not stored, and none of the others leads to it
     */
    public final void save(Object... objects) {
        session.save(objects);
    }

    /** Commits every change so far, and makes all commits survive a power loss. */
    public final void flush() {
        session.flush();
    }

    /** Runs the collector to the end of a cycle, and gives the freed space back to the file system. Other threads go on. */
    public final void compact() {
        session.compact();
    }

    /** {@return what the collector has done since the heap was opened} */
    public final CollectorStatistics statistics() {
        return session.collector().statistics();
    }

    /**
     * Tells of the references that could not be stored, and will come back as null.
     *
     * @return a sentence for each kind, with a path from a root
     */
    public final List<String> droppedReferences() {
        return session.dropped();
    }

    /** Commits every change so far, and closes the heap. The objects stay usable, as ordinary ones. */
    @Override
    public void close() {
        session.close();
    }
}
