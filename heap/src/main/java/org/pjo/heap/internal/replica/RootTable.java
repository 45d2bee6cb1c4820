package org.pjo.heap.internal.replica;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The named roots. Each is an array of one, the holder, so that setting a root is a write like any other. */
final class RootTable {
    private Map<String, Long> committed = new TreeMap<>();
    private Map<String, Long> written = committed;

    /** The ids of the holders that are not in memory. */
    private final Map<String, Long> unloaded = new TreeMap<>();

    private final Map<String, @Nullable Object[]> holders = new TreeMap<>();

    RootTable(Stored stored) {
        List<List<String>> names = Notes.read(stored, Notes.NAMES);
        if (!names.isEmpty() && stored.has(Notes.HOLDERS)) {
            Spine.read(
                    Spine.Head.of(stored.read(Notes.HOLDERS)),
                    Spine.VALUES_PER_LEAF,
                    stored,
                    (content, from, to) ->
                            names.subList(from, to).forEach(line -> committed.put(line.get(0), content.reference())));
        }
        unloaded.putAll(committed);
    }

    Map<String, @Nullable Object[]> holders() {
        return holders;
    }

    Map<String, Long> unloaded() {
        return unloaded;
    }

    SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>(holders.keySet());
        names.addAll(unloaded.keySet());
        return names;
    }

    /** Returns a root's holder, which is a new and empty one unless it is in memory. */
    @Nullable
    Object[] holder(String name) {
        unloaded.remove(name);
        return holders.computeIfAbsent(name, absent -> new Object[1]);
    }

    void loaded(String name, @Nullable Object holder) {
        unloaded.remove(name);
        holders.put(name, holder == null ? new Object[1] : (Object[]) holder);
    }

    boolean remove(String name) {
        return holders.remove(name) != null || unloaded.remove(name) != null;
    }

    /** Writes the table if it has changed, given the ids of the holders in memory. */
    void write(Spine spine, ToLongFunction<Object> ids) {
        Map<String, Long> now = new TreeMap<>(unloaded);
        holders.forEach((name, holder) -> now.put(name, ids.applyAsLong(holder)));
        written = now;
        if (!now.equals(committed)) {
            List<Long> references = List.copyOf(now.values());
            spine.write(
                    Notes.HOLDERS,
                    false,
                    0,
                    references.size(),
                    Spine.VALUES_PER_LEAF,
                    (draft, from, to) -> references.subList(from, to).forEach(draft::reference));
            Notes.write(spine, Notes.NAMES, now.keySet().stream().map(List::of).toList());
        }
    }

    void commit() {
        committed = written;
    }

    void forgetWritten() {
        written = committed;
    }

    /** Goes back to the committed names. The holders in memory keep their values, and this returns their ids. */
    List<Long> rollBack(Identities identities) {
        written = committed;
        holders.clear();
        unloaded.clear();
        List<Long> inMemory = new ArrayList<>();
        committed.forEach((name, id) -> {
            int entry = identities.entryOf(id.longValue());
            if (entry < 0) {
                unloaded.put(name, id);
            } else {
                loaded(name, identities.object(entry));
                inMemory.add(id);
            }
        });
        return inMemory;
    }
}
