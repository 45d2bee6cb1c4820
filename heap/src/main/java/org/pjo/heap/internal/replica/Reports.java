package org.pjo.heap.internal.replica;

import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.form.Form;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.form.Unstorable;

/** Says, once for each kind, what is not stored or not stored at once. */
final class Reports {
    private static final System.Logger LOG = System.getLogger("org.pjo.heap");

    private final Forms forms;
    private final Function<Object, String> paths;
    private final Set<List<Object>> seen = new HashSet<>();
    private final List<String> dropped = new CopyOnWriteArrayList<>();
    private final Set<Class<?>> watched = new HashSet<>();
    private boolean expectsBarriers;

    Reports(Forms forms, Function<Object, String> paths) {
        this.forms = forms;
        this.paths = paths;
    }

    List<String> dropped() {
        return List.copyOf(dropped);
    }

    void expectBarriers() {
        expectsBarriers = true;
    }

    /** Hears of a value that cannot be stored, and throws if a null will not do for it. */
    void unstorable(Object value, Form holder, @Nullable Object[] values, int index) {
        boolean named = index < holder.members().size();
        if (!seen.contains(List.of(holder, named ? index : -1, value.getClass()))) {
            String fact = describe(value, ((Unstorable) forms.of(value.getClass())).reason());
            if (forms.isStrict()) {
                throw new HeapException(
                        fact + " Nothing was stored. Make the field transient, or hold something else.");
            }
            if (index < holder.needs() && !canDoWithout(holder, values)) {
                throw new HeapException(
                        fact + " The " + holder.type().getName()
                                + " that holds it cannot be loaded without it, so nothing was stored. Use a named class or an enum for it.");
            }
            if (holder.needs() != 1 || index > 0) {
                seen.add(List.of(holder, named ? index : -1, value.getClass()));
            }
            dropped.add(fact + " It comes back as null.");
            LOG.log(Level.WARNING, fact + " It comes back as null. Make the field transient if that is meant.");
        }
    }

    /** Words the refusal of an object that its form cannot take apart. */
    HeapException refusal(Object object, IllegalArgumentException cause) {
        return new HeapException(describe(object, String.valueOf(cause.getMessage())) + " Nothing was stored.", cause);
    }

    /** Hears of a class whose objects are now replicated. */
    void replicating(Form form) {
        if (expectsBarriers
                && watched.add(form.type())
                && !form.type().isArray()
                && !form.type().isRecord()) {
            String late = " are stored at the next transaction, flush or close, and not as they happen.";
            if (!Forms.isJdk(form.type()) && !Enhancement.coversFieldsOf(form.type())) {
                LOG.log(
                        Level.WARNING,
                        form.type().getName() + " has no write barrier, so its own writes" + late
                                + " Enhance it with --barriers.");
            } else if (Forms.isJdk(form.type()) && form.needs() != Form.ALL) {
                LOG.log(Level.INFO, "A durable root reaches a " + form.type().getName() + ", whose changes" + late);
            }
        }
    }

    private boolean canDoWithout(Form holder, @Nullable Object[] values) {
        try {
            return holder.needs() == Form.ALL
                    && holder.type()
                            .isInstance(holder.make(Arrays.stream(values)
                                    .map(value -> forms.cannotStore(value) ? null : value)
                                    .toArray()));
        } catch (RuntimeException refusal) {
            return false;
        }
    }

    private String describe(Object value, String reason) {
        return "The " + value.getClass().getName() + " at " + paths.apply(value) + " cannot be stored, because "
                + reason + ".";
    }
}
