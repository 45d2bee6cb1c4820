package org.pjo.heap.internal.replica;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.form.Form;
import org.pjo.heap.internal.form.Forms;
import org.pjo.heap.internal.form.Inline;

/** Finds how the roots lead to an object, for a message. */
final class Paths {
    private static final int MOST_STEPS = 24;

    private record Step(@Nullable Step before, Object object, String name) {}

    private Paths() {}

    /** Returns a shortest path, such as {@code shop.orders[3].log}. */
    static String to(Object target, Map<String, @Nullable Object[]> roots, Forms forms) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Step> queue = new ArrayDeque<>();
        roots.forEach((name, holder) -> {
            if (holder[0] != null) {
                queue.add(new Step(null, holder[0], name));
            }
        });
        for (Step step = queue.poll(); step != null; step = queue.poll()) {
            if (step.object() == target) {
                return spell(step);
            }
            Form form = forms.of(step.object().getClass());
            @Nullable Object[] values = Inline.is(step.object()) ? new Object[0] : valuesOf(form, step.object());
            for (int i = 0; i < values.length; i++) {
                Object value = values[i];
                if (value != null && !Inline.is(value) && seen.add(value)) {
                    queue.add(new Step(step, value, nameOf(form, values, i)));
                }
            }
        }
        return "an object that no root reaches";
    }

    private static @Nullable Object[] valuesOf(Form form, Object object) {
        try {
            return form.take(object);
        } catch (IllegalArgumentException refusal) {
            return new Object[0];
        }
    }

    private static String nameOf(Form form, @Nullable Object[] values, int index) {
        if (index < form.members().size()) {
            return "." + form.members().get(index);
        }
        boolean hasSetting = form.needs() == 1;
        int position = index - form.members().size() - (hasSetting ? 1 : 0);
        if (position < 0) {
            return ".comparator()";
        }
        if (!form.kind().endsWith("entries")) {
            return form.kind().endsWith("elements") ? "[" + position + "]" : "[*]";
        }
        return position % 2 == 0 ? "[a key]" : Inline.is(values[index - 1]) ? "[" + values[index - 1] + "]" : "[*]";
    }

    private static String spell(Step last) {
        List<String> names = new ArrayList<>();
        for (Step step = last; step != null; step = step.before()) {
            names.add(step.name());
        }
        Collections.reverse(names);
        if (names.size() > MOST_STEPS) {
            List<String> middle = names.subList(MOST_STEPS / 2, names.size() - MOST_STEPS / 2);
            String gap = " (" + middle.size() + " more steps) ";
            middle.clear();
            middle.add(gap);
        }
        return String.join("", names);
    }
}
