package org.pjo.heap.internal.replica;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.form.Form;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.form.Inline;
import org.pjo.heap.internal.form.PrimitiveArrayForm;
import org.pjo.heap.internal.form.Unstorable;
import org.pjo.heap.internal.record.RecordSpace;

/** Writes Java objects to their replicas, in one transaction of the heap, and gives a replica to each new one that they lead to. */
final class Storer {
    private final RecordSpace space;
    private final Spine spine;
    private final Forms forms;
    private final Types types;
    private final Identities identities;
    private final Reports reports;
    private int[] known = new int[16];
    private int knownCount;

    /** The entries from this one on are new in this transaction. */
    private int firstNew;

    private int nextNew;

    /** What marks the objects that this walk has met, or 0 if it does not go into those that have a replica. */
    private int stamp;

    private long written;

    Storer(RecordSpace space, Spine spine, Forms forms, Types types, Identities identities, Reports reports) {
        this.space = space;
        this.spine = spine;
        this.forms = forms;
        this.types = types;
        this.identities = identities;
        this.reports = reports;
    }

    /** Starts a transaction. With a new stamp, every object that it meets is compared with its replica. */
    void begin(int walk) {
        stamp = walk;
        firstNew = identities.size();
        nextNew = firstNew;
        knownCount = 0;
        written = 0;
    }

    /** Writes what is left to write, and returns how many objects it has looked at. */
    long finish() {
        while (knownCount > 0 || nextNew < identities.size()) {
            boolean isNew = knownCount == 0;
            write(isNew ? nextNew++ : known[--knownCount], isNew, 0, Integer.MAX_VALUE);
        }
        types.write(spine);
        return written;
    }

    void rollBack() {
        identities.removeFrom(firstNew);
        types.rollBack();
    }

    /** Returns the id of an object that can be stored, and sees to it that it is written. */
    long idOf(Object object, Form form) {
        int entry = identities.entryOf(object);
        if (entry >= firstNew || (entry >= 0 && stamp != 0 && identities.stamp(entry) == stamp)) {
            return identities.id(entry);
        }
        if (entry >= 0 && retain(entry)) {
            if (stamp != 0 && !form.isConstant()) {
                identities.stamp(entry, stamp);
                known = knownCount < known.length ? known : Arrays.copyOf(known, 2 * knownCount);
                known[knownCount++] = entry;
            }
            return identities.id(entry);
        }
        long id = space.newId();
        identities.add(object, id, stamp);
        reports.replicating(form);
        return id;
    }

    /** Writes an object's own values, or of an array at least some elements, and tells whether it has a replica. */
    boolean rewrite(Object object, int from, int to) {
        int entry = identities.entryOf(object);
        if (entry < 0 || !retain(entry)) {
            return false;
        }
        if (entry < firstNew) {
            write(entry, false, from, to);
        }
        return true;
    }

    private boolean retain(int entry) {
        boolean alive = space.retain(identities.id(entry));
        if (!alive) {
            identities.remove(entry);
        }
        return alive;
    }

    private void write(int entry, boolean isNew, int from, int to) {
        Object object = identities.object(entry);
        Form form = forms.of(object.getClass());
        written++;
        if (isNew) {
            // A thread that writes to it now either finds its entry, or has its write seen here.
            VarHandle.fullFence();
        }
        int length;
        int perLeaf;
        Spine.Source source;
        if (form instanceof PrimitiveArrayForm array) {
            length = Array.getLength(object);
            perLeaf = Spine.BYTES_PER_LEAF / array.width();
            source = (draft, first, end) -> {
                int start = draft.bytes().position();
                array.write(object, first, end - first, draft.bytes());
                draft.bytes().position(start + (end - first) * array.width());
            };
        } else {
            @Nullable Object[] values = take(form, object);
            length = values.length;
            perLeaf = Spine.VALUES_PER_LEAF;
            source = (draft, first, end) -> writeValues(draft, form, values, first, end);
        }
        long id = identities.id(entry);
        if (to - from >= length || length <= perLeaf || !spine.writeLeaves(id, from, to, perLeaf, source)) {
            spine.write(id, isNew, types.numberOf(form), length, perLeaf, source);
        }
    }

    private @Nullable Object[] take(Form form, Object object) {
        try {
            return form.take(object);
        } catch (IllegalArgumentException e) {
            throw reports.refusal(object, e);
        }
    }

    private void writeValues(Draft draft, Form holder, @Nullable Object[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            Object value = values[i];
            if (value instanceof Enum<?> constant) {
                draft.tag(Tag.ENUM).count(types.numberOf(constant));
            } else if (value == null || Inline.is(value)) {
                draft.inline(value);
            } else {
                Form form = forms.of(value.getClass());
                if (form instanceof Unstorable) {
                    reports.unstorable(value, holder, values, i);
                    draft.tag(Tag.LOST);
                } else {
                    draft.tag(Tag.REFERENCE).reference(idOf(value, form));
                }
            }
        }
    }
}
