package org.pjo.heap.internal.replica;

import static java.util.Objects.requireNonNull;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.open.SharedHeap;

/** Keeps the Java objects of one heap and their replicas in step. It is for one thread at a time. */
public final class Replicas {
    private final SharedHeap heap;
    private final Forms forms;
    private final Identities identities = new Identities();
    private final Types types;
    private final RootTable roots;
    private final Reports reports;
    private final Spine spine;
    private final Storer storer;
    private final Pruner pruner;
    private int lastStamp;
    private boolean triedLoading;

    public Replicas(SharedHeap heap, Forms forms) {
        this.heap = heap;
        this.forms = forms;
        try (Stored stored = new Stored(heap.heap())) {
            types = new Types(forms, stored);
            roots = new RootTable(stored);
        }
        reports = new Reports(forms, object -> Paths.to(object, roots.holders(), forms));
        spine = new Spine(heap.space());
        storer = new Storer(heap.space(), spine, forms, types, identities, reports);
        pruner = new Pruner(identities, heap.space());
    }

    /** Tells whether an object had a replica a moment ago. Any thread may ask. */
    public boolean mayHold(Object object) {
        return identities.mayHold(object);
    }

    public List<String> dropped() {
        return reports.dropped();
    }

    /** Has each class reported whose writes will not be seen as they happen. */
    public void expectBarriers() {
        reports.expectBarriers();
    }

    public SortedSet<String> names() {
        return roots.names();
    }

    /**
     * Returns a root's value. The first call loads every root: an object that one shares with another must be compared at each
     * commit, also after the first has let go of it.
     */
    public @Nullable Object get(String name) {
        if (roots.unloaded().containsKey(name)) {
            load(name);
            for (String other : triedLoading
                    ? List.<String>of()
                    : List.copyOf(roots.unloaded().keySet())) {
                try {
                    load(other);
                } catch (HeapException e) {
                    System.getLogger("org.pjo.heap")
                            .log(Level.DEBUG, "The root " + other + " fails again if it is asked for", e);
                }
            }
            triedLoading = true;
        }
        @Nullable Object[] holder = roots.holders().get(name);
        return holder == null ? null : holder[0];
    }

    /** Returns a root's holder, or null if it is absent or not loaded. */
    public @Nullable Object @Nullable [] holderInMemory(String name) {
        return roots.holders().get(name);
    }

    /** Sets a root in memory, and returns its holder. */
    public @Nullable Object[] set(String name, @Nullable Object value) {
        @Nullable Object[] holder = roots.holder(name);
        holder[0] = value;
        return holder;
    }

    /** Removes a root in memory, and tells whether there was one. */
    public boolean remove(String name) {
        return roots.remove(name);
    }

    /** Compares all that the roots in memory reach with the replicas, and commits what differs. */
    public void storeAll(Durability durability) {
        store(
                durability,
                nextStamp(),
                () -> roots.write(spine, holder -> storer.idOf(holder, forms.of(Object[].class))));
    }

    /** Commits the own values of some objects, and the new objects that they lead to. */
    public void store(Durability durability, Object[] objects) {
        store(durability, 0, () -> {
            List<Object> unknown = new ArrayList<>();
            for (Object object : objects) {
                if (!storer.rewrite(object, 0, Integer.MAX_VALUE)) {
                    unknown.add(object);
                }
            }
            if (!unknown.isEmpty()) {
                storer.finish();
                unknown.removeIf(object -> identities.entryOf(object) >= 0);
            }
            if (!unknown.isEmpty()) {
                throw new IllegalArgumentException(
                        "No root reaches this " + unknown.get(0).getClass().getName()
                                + ", so nothing was saved. Save the object that refers to it as well, or make it a root.");
            }
        });
    }

    /** Commits an object's own values, or some elements of an array, if it has a replica. */
    public void storeWrite(Object object, int from, int to) {
        store(Durability.PROCESS, 0, () -> storer.rewrite(object, from, to));
    }

    /** Lets go of all the objects whose replicas have been freed. */
    public void prune() {
        heap.commit(() -> {}, () -> pruner.after(identities.size()));
    }

    /** Puts the roots' names back as they are committed, and leaves the objects alone. */
    public void restoreNames() {
        roots.rollBack(identities);
    }

    /** Puts the roots, and all that they reach, back as they are committed. */
    public void restoreAll() {
        try (Stored stored = new Stored(heap.heap())) {
            Loader loader = loader(stored, Loader.Mode.RESTORE_ALL);
            roots.rollBack(identities).forEach(loader::load);
        }
    }

    /** Puts one object's own values back. */
    public void restore(Object object) {
        int entry = identities.entryOf(object);
        try (Stored stored = new Stored(heap.heap())) {
            if (entry >= 0 && stored.has(identities.id(entry))) {
                loader(stored, Loader.Mode.RESTORE_FIRST).load(identities.id(entry));
            }
        }
    }

    private void load(String name) {
        try (Stored stored = new Stored(heap.heap())) {
            roots.loaded(
                    name,
                    loader(stored, Loader.Mode.KEEP)
                            .load(requireNonNull(roots.unloaded().get(name))));
        }
    }

    private Loader loader(Stored stored, Loader.Mode mode) {
        return new Loader(stored, forms, types, identities, reports, mode, nextStamp());
    }

    private void store(Durability durability, int stamp, Runnable start) {
        storer.begin(stamp);
        long[] looked = new long[1];
        long version;
        try {
            version = heap.commit(
                    () -> {
                        start.run();
                        looked[0] = storer.finish();
                    },
                    () -> {
                        types.commit();
                        roots.commit();
                        storer.begin(0);
                        pruner.after(looked[0]);
                    });
        } catch (RuntimeException | Error e) {
            storer.rollBack();
            roots.forgetWritten();
            throw e;
        }
        heap.heap().publish(version, durability);
    }

    /** Returns a stamp that no entry has, and whose successor none has. */
    private int nextStamp() {
        if (lastStamp > Integer.MAX_VALUE - 4) {
            IntStream.range(0, identities.size()).forEach(entry -> identities.stamp(entry, 0));
            lastStamp = 0;
        }
        lastStamp += 2;
        return lastStamp;
    }
}
