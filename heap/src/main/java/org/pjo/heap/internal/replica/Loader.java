package org.pjo.heap.internal.replica;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.form.Form;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.form.Inline;
import org.pjo.heap.internal.form.PrimitiveArrayForm;
import org.pjo.heap.internal.form.SerialForm;

/**
 * Makes Java objects of replicas, or puts existing ones back as their replicas are. It goes depth first with no recursion, so an
 * object is filled after all that it leads to, except around a cycle. There an object that can be made empty is handed out early,
 * and whoever needs one that cannot, such as a record, waits for it.
 */
final class Loader {
    /** What is done with an object that is already in memory. */
    enum Mode {
        KEEP,
        RESTORE_FIRST,
        RESTORE_ALL
    }

    private final Stored stored;
    private final Forms forms;
    private final Types types;
    private final Identities identities;
    private final Reports reports;
    private final ValueReader reader;
    private final Mode mode;

    /** The stamp of an object that is being filled. One more is that of a whole one. */
    private final int begun;

    private final Deque<Node> path = new ArrayDeque<>();
    private final Map<Long, Node> unmade = new HashMap<>();
    private final Deque<Node> woken = new ArrayDeque<>();

    /** The sets and maps whose keys may not have been whole when they were filled. */
    private final List<Node> doubtful = new ArrayList<>();

    private boolean sawCycle;

    private static final class Node {
        final long id;
        final Form form;
        final @Nullable Object[] values;

        @Nullable
        Object before;

        @Nullable
        Object instance;

        int entry;

        /** The values before these have been followed, and are objects. */
        int followed;

        int resolved;

        @Nullable
        List<Node> waiters;

        Node(long id, Form form, @Nullable Object[] values) {
            this.id = id;
            this.form = form;
            this.values = values;
        }
    }

    /** Takes a stamp that no entry has, and whose successor none has. */
    Loader(Stored stored, Forms forms, Types types, Identities identities, Reports reports, Mode mode, int stamp) {
        this.stored = stored;
        this.forms = forms;
        this.types = types;
        this.identities = identities;
        this.reports = reports;
        this.reader = new ValueReader(types);
        this.mode = mode;
        this.begun = stamp;
    }

    /** Returns the object with an id, which is null if a salvage lost it. After a failure, no object of this call is kept. */
    @Nullable
    Object load(long id) {
        int first = identities.size();
        try {
            follow(id);
            while (!path.isEmpty()) {
                advance(path.peek());
            }
            finish();
        } catch (RuntimeException | Error e) {
            identities.removeFrom(first);
            throw e;
        }
        int entry = identities.entryOf(id);
        return entry < 0 ? null : identities.object(entry);
    }

    private void advance(Node node) {
        while (node.followed < node.values.length) {
            if (node.instance == null && node.followed == node.form.needs()) {
                make(node);
            }
            if (node.values[node.followed++] instanceof ValueReader.Link link && follow(link.id())) {
                return;
            }
        }
        path.pop();
        for (Node ready = node; ready != null; ready = woken.poll()) {
            complete(ready);
        }
    }

    /** Starts on an object unless that is done or under way, and tells whether it must be walked. */
    private boolean follow(long id) {
        int entry = identities.entryOf(id);
        int stamp = entry < 0 ? 0 : identities.stamp(entry);
        if (stamp == begun || (!unmade.isEmpty() && unmade.containsKey(id))) {
            sawCycle = true;
            return false;
        }
        boolean restores = mode == Mode.RESTORE_ALL || (mode == Mode.RESTORE_FIRST && path.isEmpty());
        if (entry >= 0 && (stamp == begun + 1 || !restores)) {
            return false;
        }
        Content content = stored.read(id);
        if (content.isLost()) {
            return false;
        }
        Spine.Head head = Spine.Head.of(content);
        Types.Reading reading = types.reading(head.type());
        if (reading.form instanceof PrimitiveArrayForm array) {
            readArray(id, entry, head, array);
            return false;
        }
        if (entry >= 0 && reading.form.isConstant()) {
            return false;
        }
        @Nullable Object[] values = new Object[head.length()];
        Spine.read(head, Spine.VALUES_PER_LEAF, stored, (leaf, from, to) -> reader.read(leaf, values, from, to));
        Node node = new Node(id, reading.form, reading.arrange(values));
        node.entry = entry;
        node.before = entry < 0 ? null : identities.object(entry);
        if (node.form.needs() == 0 || (node.before != null && node.form.needs() != Form.ALL)) {
            make(node);
        } else {
            unmade.put(id, node);
        }
        path.push(node);
        return true;
    }

    private void readArray(long id, int entry, Spine.Head head, PrimitiveArrayForm form) {
        Object array = entry < 0 ? form.make(head.length()) : identities.object(entry);
        Spine.read(
                head,
                Spine.BYTES_PER_LEAF / form.width(),
                stored,
                (leaf, from, to) -> form.read(array, from, to - from, leaf.bytes()));
        identities.stamp(entry < 0 ? identities.add(array, id, 0) : entry, begun + 1);
    }

    /** Makes and fills an object all of whose values have been followed, or has it wait for one of them. */
    private void complete(Node node) {
        Node missing = node.instance == null ? make(node) : null;
        missing = missing != null ? missing : resolve(node, node.values.length);
        if (missing != null) {
            missing.waiters = missing.waiters != null ? missing.waiters : new ArrayList<>();
            missing.waiters.add(node);
            return;
        }
        boolean looks = node.form.looksInto(node.values);
        if (looks && (sawCycle || mode != Mode.KEEP)) {
            doubtful.add(node);
        }
        try {
            if (node.form.needs() != Form.ALL && !isAsStored(node)) {
                fill(node);
            }
        } catch (HeapException e) {
            if (!looks || !sawCycle) {
                throw e;
            }
        }
        identities.stamp(node.entry, begun + 1);
    }

    /** Makes an object, or returns the one that it must wait for. */
    private @Nullable Node make(Node node) {
        boolean reusable = node.before != null && node.form.needs() != Form.ALL;
        Node missing = reusable ? null : resolve(node, Math.min(node.form.needs(), node.values.length));
        if (missing != null) {
            return missing;
        }
        if (reusable || isAsStored(node)) {
            node.instance = node.before;
            identities.stamp(node.entry, begun);
        } else {
            try {
                node.instance = node.form.make(node.values);
            } catch (RuntimeException | LinkageError e) {
                throw types.unloadable(node.form.type().getName(), e);
            }
            if (node.entry >= 0) {
                identities.remove(node.entry);
            }
            node.entry = identities.add(node.instance, node.id, begun);
            reports.replicating(node.form);
        }
        if (node.form.needs() != 0) {
            unmade.remove(node.id);
        }
        if (node.waiters != null) {
            woken.addAll(node.waiters);
        }
        return null;
    }

    /** Puts objects in place of the links before some value, or returns the first that is not made yet. */
    private @Nullable Node resolve(Node node, int end) {
        @Nullable Object[] present = null;
        for (; node.resolved < end; node.resolved++) {
            Object value = node.values[node.resolved];
            if (value instanceof ValueReader.Link link) {
                Node missing = unmade.isEmpty() ? null : unmade.get(link.id());
                if (missing != null) {
                    return missing;
                }
                int entry = identities.entryOf(link.id());
                node.values[node.resolved] = entry < 0 ? null : identities.object(entry);
            } else if (value == ValueReader.LOST) {
                // What could not be stored is not taken away by a rollback.
                present = present != null || node.before == null ? present : node.form.take(node.before);
                Object held = present != null && node.resolved < present.length ? present[node.resolved] : null;
                node.values[node.resolved] = forms.cannotStore(held) ? held : null;
            }
        }
        return null;
    }

    private boolean isAsStored(Node node) {
        @Nullable Object[] present = node.before == null ? null : node.form.take(node.before);
        boolean same = present != null && present.length == node.values.length;
        for (int i = 0; present != null && same && i < present.length; i++) {
            same = Inline.same(present[i], node.values[i]);
        }
        return same;
    }

    private void fill(Node node) {
        try {
            node.form.fill(requireNonNull(node.instance), node.values);
        } catch (RuntimeException e) {
            throw types.unloadable(node.form.type().getName(), e);
        }
    }

    private void finish() {
        if (!unmade.isEmpty()) {
            throw tangled(unmade.values().iterator().next());
        }
        for (Node node : doubtful) {
            if (node.form.needs() != Form.ALL) {
                fill(node);
            } else if (!SerialForm.findsItsKeys(requireNonNull(node.instance))) {
                throw tangled(node);
            }
        }
        doubtful.clear();
    }

    private HeapException tangled(Node node) {
        return types.unloadable(
                node.form.type().getName(),
                new IllegalArgumentException("it can only be made from whole objects, and they lead back to it"));
    }
}
