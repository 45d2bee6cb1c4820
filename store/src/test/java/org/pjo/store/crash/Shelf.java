package org.pjo.store.crash;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.replica.Replicas;

/** The ledger's plain objects: notes that each lie on a cycle, of which a few are written far more often than the rest. */
final class Shelf {
    private static final String ROOT = "shelf";

    private int commit;
    private final TreeMap<Integer, Note> notes = new TreeMap<>();

    private static final class Note {
        String text;
        final List<Note> ring = new ArrayList<>(List.of(this));
    }

    static Replicas replicasOf(SharedHeap heap) {
        return new Replicas(heap, new Forms(Shelf.class.getClassLoader(), false));
    }

    static Shelf of(Replicas replicas) {
        Object stored = replicas.get(ROOT);
        return stored == null ? new Shelf() : (Shelf) stored;
    }

    /** Returns the number of the last commit that changed it. */
    int commit() {
        return commit;
    }

    Map<Integer, String> texts() {
        Map<Integer, String> texts = new TreeMap<>();
        notes.forEach((id, note) -> texts.put(id, note.ring.get(0).text));
        return texts;
    }

    void change(Random random, int count) {
        for (int i = 0; i < count; i++) {
            Note note = notes.computeIfAbsent(random.nextInt(random.nextBoolean() ? 3 : 300), id -> new Note());
            note.text = (random.nextInt() + " ").repeat(random.nextInt(random.nextInt(20) == 0 ? 900 : 30));
        }
    }

    void dropMost(Random random) {
        notes.keySet().removeIf(id -> random.nextInt(5) > 0);
    }

    void store(Replicas replicas, int number, Durability durability) {
        commit = number;
        replicas.set(ROOT, this);
        replicas.storeAll(durability);
    }
}
