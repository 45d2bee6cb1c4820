package org.pjo.internal.access;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a reference as they were when it was made. Reflection, or a neighbour of a proxied class, can write a
 * field without loading the reference; comparing with these values finds that write, so that loading does not undo it.
 */
final class Hollow {
    private final Layout layout;
    private final @Nullable Object[] values;
    private @Nullable BitSet written;

    Hollow(Layout layout, Object instance) {
        this.layout = layout;
        this.values = layout.read(instance);
    }

    Layout layout() {
        return layout;
    }

    boolean wasWritten(Object instance) {
        return layout.fields().nextDifference(instance, values, 0) >= 0;
    }

    void rememberWrites(Object instance) {
        Accessor fields = layout.fields();
        for (int i = fields.nextDifference(instance, values, 0); i >= 0; ) {
            if (written == null) {
                written = new BitSet();
            }
            written.set(i);
            values[i] = fields.get(instance, i);
            i = fields.nextDifference(instance, values, i + 1);
        }
    }

    void repeatWrites(Object instance) {
        if (written != null) {
            for (int i = written.nextSetBit(0); i >= 0; i = written.nextSetBit(i + 1)) {
                layout.fields().set(instance, i, values[i]);
            }
        }
    }

    Object standIn(Object instance) {
        return new SerialReference(layout, instance);
    }
}
