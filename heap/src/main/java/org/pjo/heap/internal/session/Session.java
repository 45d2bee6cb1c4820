package org.pjo.heap.internal.session;

import java.lang.System.Logger.Level;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.collector.Collector;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.replica.Replicas;

/**
 * The one use of a heap's plain objects in this JVM. Its lock gives the threads turns: it is held for a whole transaction, and by a
 * barrier from before a write until that write is in the replica.
 */
public final class Session {
    private final SharedHeap heap;
    private final Replicas replicas;
    private final Durability durability;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile StaticRoots statics = StaticRoots.NONE;
    private boolean inTransaction;

    /** Whether an inner transaction failed, whose work cannot be undone alone. */
    private boolean doomed;

    private volatile boolean closed;

    /** Takes over one use of a heap, and gives it up if it fails. */
    public Session(SharedHeap heap, Forms forms, Durability durability) {
        this.heap = heap;
        this.durability = durability;
        boolean claimed = heap.claimObjects();
        try {
            if (!claimed) {
                throw new HeapException("The objects of the heap at " + location()
                        + " are already open in this JVM. Share that ObjectHeap, or close it first.");
            }
            this.replicas = new Replicas(heap, forms);
        } catch (RuntimeException | Error e) {
            if (claimed) {
                heap.releaseObjects();
            }
            heap.closeAfter(e);
            throw e;
        }
    }

    public String location() {
        return heap.heap().location();
    }

    public Collector collector() {
        return heap.collector();
    }

    public boolean isClosed() {
        return closed;
    }

    public List<String> dropped() {
        return replicas.dropped();
    }

    public SortedSet<String> names() {
        return locked(replicas::names);
    }

    public @Nullable Object get(String name) {
        return locked(() -> replicas.get(name));
    }

    /** Sets a root, or with null removes it. */
    public void set(String name, @Nullable Object value) {
        if (statics.fields().stream()
                .anyMatch(field -> StaticRoots.nameOf(field).equals(name))) {
            throw new IllegalArgumentException(name + " is a durable root. Assign to the field instead.");
        }
        run(() -> {
            @Nullable Object[] holder = replicas.holderInMemory(name);
            Object before = holder == null ? null : holder[0];
            if (value == null) {
                replicas.remove(name);
            } else {
                replicas.set(name, value);
            }
            try {
                if (!inTransaction) {
                    storeAll(durability);
                }
            } catch (RuntimeException | Error e) {
                if (holder != null) {
                    holder[0] = before;
                }
                replicas.restoreNames();
                throw e;
            }
        });
    }

    public void save(Object[] objects) {
        run(() -> {
            if (!inTransaction) {
                replicas.store(durability, objects);
            }
        });
    }

    public void flush() {
        run(() -> {
            refuseInTransaction("flush");
            storeAll(Durability.SYNC);
        });
    }

    public void compact() {
        run(() -> refuseInTransaction("compact"));
        heap.collector().collect(done -> {});
        run(replicas::prune);
    }

    public <T extends @Nullable Object> T transaction(Supplier<T> work) {
        return locked(() -> inTransaction ? join(work) : outermost(work));
    }

    /** Recovers static fields, or sets them up, and tells whether it recovered. */
    public boolean recover(StaticRoots roots, Runnable initialiser) {
        return locked(() -> {
            replicas.expectBarriers();
            SortedSet<String> stored = replicas.names();
            Map<Field, @Nullable Object> values = new LinkedHashMap<>();
            for (Field field : roots.fields()) {
                if (stored.remove(StaticRoots.nameOf(field))) {
                    values.put(field, replicas.get(StaticRoots.nameOf(field)));
                }
            }
            if (values.size() < roots.fields().size() && !stored.isEmpty()) {
                System.getLogger("org.pjo.heap")
                        .log(
                                Level.WARNING,
                                "Some durable roots are new to the heap at " + location() + ", and its roots " + stored
                                        + " belong to no field. If a class or a field was renamed, getRoot gives its old value.");
            }
            if (values.isEmpty()) {
                initialiser.run();
            } else {
                assign(values);
            }
            statics = roots;
            if (values.size() < roots.fields().size()) {
                storeAll(durability);
            } else {
                statics.fields().forEach(this::hold);
            }
            return !values.isEmpty();
        });
    }

    /** Stores what has changed, and gives the heap up even if that fails. */
    public void close() {
        lock.lock();
        try {
            refuseInTransaction("close");
            if (!closed) {
                closed = true;
                try (heap) {
                    try {
                        storeAll(durability);
                    } finally {
                        heap.releaseObjects();
                    }
                }
            }
        } finally {
            lock.unlock();
        }
    }

    /** Gives the heap up with nothing stored, on the way out of a failure. */
    public void abandon(Throwable failure) {
        closed = true;
        heap.releaseObjects();
        heap.closeAfter(failure);
    }

    /** Stores what has changed as the JVM ends, unless that is in the middle of a transaction. */
    public void storeAtExit() {
        try {
            if (lock.tryLock(1, TimeUnit.SECONDS)) {
                try {
                    if (!closed) {
                        storeAll(Durability.SYNC);
                    }
                } finally {
                    lock.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Tells whether a write to an object, or to a static field, concerns this heap. Any thread may ask. */
    boolean watches(Object target) {
        return target instanceof Field field ? statics.fields().contains(field) : replicas.mayHold(target);
    }

    /** Tells whether this thread is already at work here, in a transaction or a load, so that its writes need no barrier. */
    boolean isAtWork() {
        return lock.isHeldByCurrentThread();
    }

    void beforeWrite() {
        lock.lock();
    }

    /** Replicates a write that began with {@link #beforeWrite}. One that cannot be replicated is taken back, but in an array. */
    void afterWrite(Object target, int from, int to) {
        Object written = target;
        try {
            if (!closed && from < to) {
                written = target instanceof Field field ? hold(ownCopyOf(field)) : target;
                replicas.storeWrite(written, from, to);
            }
        } catch (RuntimeException e) {
            if (target instanceof Field || !target.getClass().isArray()) {
                replicas.restore(written);
            }
            if (target instanceof Field field) {
                release(ownCopyOf(field));
            }
            throw e;
        } finally {
            lock.unlock();
        }
    }

    private <T extends @Nullable Object> T outermost(Supplier<T> work) {
        // So that a rollback takes back the transaction's own changes and no earlier ones.
        storeAll(Durability.PROCESS);
        inTransaction = true;
        doomed = false;
        boolean committed = false;
        try {
            T result = work.get();
            if (doomed) {
                throw new HeapException(
                        "The transaction was rolled back, because one within it failed. Let that failure pass, or catch it outside.");
            }
            storeAll(durability);
            committed = true;
            return result;
        } finally {
            inTransaction = false;
            if (!committed) {
                replicas.restoreAll();
                statics.fields().forEach(this::release);
            }
        }
    }

    private <T extends @Nullable Object> T join(Supplier<T> work) {
        boolean done = false;
        try {
            T result = work.get();
            done = true;
            return result;
        } finally {
            doomed |= !done;
        }
    }

    private void assign(Map<Field, @Nullable Object> values) {
        Map<Field, @Nullable Object> before = new HashMap<>();
        try {
            values.forEach((field, value) -> {
                before.put(field, StaticRoots.read(field));
                StaticRoots.write(field, value);
            });
        } catch (HeapException e) {
            before.forEach(StaticRoots::write);
            throw e;
        }
    }

    private Field ownCopyOf(Field field) {
        return statics.fields().get(statics.fields().indexOf(field));
    }

    /** Copies a static field to its root, and returns the holder. */
    private Object hold(Field field) {
        return replicas.set(StaticRoots.nameOf(field), StaticRoots.read(field));
    }

    /** Copies a root to its static field. */
    private void release(Field field) {
        StaticRoots.write(field, replicas.get(StaticRoots.nameOf(field)));
    }

    private void storeAll(Durability level) {
        statics.fields().forEach(this::hold);
        replicas.storeAll(level);
    }

    private void refuseInTransaction(String action) {
        if (inTransaction) {
            throw new IllegalStateException(
                    "Cannot " + action + " the heap at " + location() + " within a transaction. Do it afterwards.");
        }
    }

    private void run(Runnable work) {
        locked(() -> {
            work.run();
            return true;
        });
    }

    private <T extends @Nullable Object> T locked(Supplier<T> work) {
        lock.lock();
        try {
            if (closed) {
                throw new HeapException("The heap at " + location() + " is closed.");
            }
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
