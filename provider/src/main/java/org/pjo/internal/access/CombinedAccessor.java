package org.pjo.internal.access;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The accessor of a class that inherits fields which only their own class's nest may touch. Each such class gets a part
 * of its own, because a method handle costs many times a plain instruction until the JIT has finished with it.
 */
final class CombinedAccessor extends Accessor {
    private final Accessor maker;
    private final Accessor[] byIndex;

    // A pair, since a loop over two or three parts is slow to compile and to run.
    private final Accessor first;
    private final Accessor rest;

    private CombinedAccessor(Accessor maker, Accessor[] byIndex, List<Accessor> parts) {
        this.maker = maker;
        this.byIndex = byIndex;
        first = parts.get(0);
        rest = parts.size() == 2 ? parts.get(1) : new CombinedAccessor(maker, byIndex, parts.subList(1, parts.size()));
    }

    private static Accessor combine(Class<?> type, Map<Class<?>, List<@Nullable Slot>> byHost, int size) {
        Accessor[] byIndex = new Accessor[size];
        Map<Class<?>, Accessor> made = new LinkedHashMap<>();
        for (Map.Entry<Class<?>, List<@Nullable Slot>> share : byHost.entrySet()) {
            Accessor part = AccessorGenerator.generate(share.getKey(), share.getValue());
            made.put(share.getKey(), part);
            for (int i = 0; i < size; i++) {
                if (share.getValue().get(i) != null) {
                    byIndex[i] = part;
                }
            }
        }
        Accessor own = made.get(type);
        Accessor maker = own != null ? own : AccessorGenerator.generate(type, List.of());
        made.put(type, maker);
        return new CombinedAccessor(maker, byIndex, List.copyOf(made.values()));
    }

    /** Generates the accessor of a class, in parts if that helps. */
    static Accessor generate(Class<?> type, List<Slot> slots) {
        Map<Class<?>, List<@Nullable Slot>> byHost = new LinkedHashMap<>();
        for (int i = 0; i < slots.size(); i++) {
            Class<?> host = slots.get(i).reader() instanceof Field field ? Linker.hostFor(type, field) : type;
            List<@Nullable Slot> share = byHost.get(host);
            if (share == null) {
                share = new ArrayList<>(Collections.nCopies(slots.size(), null));
                byHost.put(host, share);
            }
            share.set(i, slots.get(i));
        }
        return byHost.size() == (byHost.containsKey(type) ? 1 : 0)
                ? AccessorGenerator.generate(type, slots)
                : combine(type, byHost, slots.size());
    }

    @Override
    public Accessor narrowedTo(int index) {
        return byIndex[index];
    }

    @Override
    public Object newInstance() {
        return maker.newInstance();
    }

    @Override
    public void read(Object instance, @Nullable Object[] into) {
        first.read(instance, into);
        rest.read(instance, into);
    }

    @Override
    public void write(Object instance, @Nullable Object[] values) {
        first.write(instance, values);
        rest.write(instance, values);
    }

    @Override
    public @Nullable Object get(Object instance, int index) {
        return byIndex[index].get(instance, index);
    }

    @Override
    public void set(Object instance, int index, @Nullable Object value) {
        byIndex[index].set(instance, index, value);
    }

    @Override
    public long differences(Object instance, @Nullable Object[] snapshot) {
        return first.differences(instance, snapshot) | rest.differences(instance, snapshot);
    }

    @Override
    public int nextDifference(Object instance, @Nullable Object[] snapshot, int from) {
        int one = first.nextDifference(instance, snapshot, from);
        int other = rest.nextDifference(instance, snapshot, from);
        return one < 0 || other < 0 ? Math.max(one, other) : Math.min(one, other);
    }
}
