package org.pjo.heap.internal.form;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JDK's collections, which are stored by their elements and never by their fields. */
@SuppressWarnings("JdkObsolete") // Applications have them.
final class CollectionForms {
    private static final Map<Class<?>, Form> FORMS = new HashMap<>();

    static {
        Stream.<Supplier<Object>>of(
                        ArrayList::new,
                        LinkedList::new,
                        ArrayDeque::new,
                        Vector::new,
                        Stack::new,
                        CopyOnWriteArrayList::new,
                        ConcurrentLinkedQueue::new,
                        ConcurrentLinkedDeque::new,
                        HashSet::new,
                        LinkedHashSet::new,
                        CopyOnWriteArraySet::new,
                        HashMap::new,
                        Hashtable::new,
                        IdentityHashMap::new,
                        ConcurrentHashMap::new)
                .forEach(maker -> add(new Changeable(maker.get().getClass(), null, setting -> maker.get())));
        add(new Changeable(
                TreeSet.class, set -> ((SortedSet<?>) set).comparator(), order -> new TreeSet<>(comparator(order))));
        add(new Changeable(
                ConcurrentSkipListSet.class,
                set -> ((SortedSet<?>) set).comparator(),
                order -> new ConcurrentSkipListSet<>(comparator(order))));
        add(new Changeable(
                TreeMap.class, map -> ((SortedMap<?, ?>) map).comparator(), order -> new TreeMap<>(comparator(order))));
        add(new Changeable(
                ConcurrentSkipListMap.class,
                map -> ((SortedMap<?, ?>) map).comparator(),
                order -> new ConcurrentSkipListMap<>(comparator(order))));
        add(new Changeable(
                PriorityQueue.class,
                queue -> ((PriorityQueue<?>) queue).comparator(),
                order -> new PriorityQueue<>(comparator(order))));
        add(new Changeable(
                LinkedHashMap.class,
                CollectionForms::isInAccessOrder,
                order -> new LinkedHashMap<>(16, 0.75f, Boolean.TRUE.equals(order))));
    }

    private CollectionForms() {}

    static @Nullable Form of(Class<?> type) {
        return FORMS.get(type);
    }

    private static void add(Form form) {
        FORMS.put(form.type(), form);
    }

    @SuppressWarnings("unchecked")
    private static @Nullable Comparator<Object> comparator(@Nullable Object order) {
        return (Comparator<Object>) order;
    }

    /** No method tells, so a copy is tried. */
    @SuppressWarnings("unchecked")
    private static Object isInAccessOrder(Object map) {
        Map<Object, Object> copy = (Map<Object, Object>) ((LinkedHashMap<?, ?>) map).clone();
        copy.clear();
        List.of(0, 1, 0).forEach(key -> copy.put(key, key));
        return copy.keySet().iterator().next().equals(1);
    }

    private interface Setting {
        @Nullable
        Object of(Object collection);
    }

    private interface Maker {
        Object with(@Nullable Object setting);
    }

    /** Its values are the setting that it was made with, if it has one, and then its elements, or its keys and values in turn. */
    private static final class Changeable extends Form {
        private final @Nullable Setting setting;
        private final Maker maker;
        private final boolean map;
        private final boolean searches;

        Changeable(Class<?> type, @Nullable Setting setting, Maker maker) {
            super(type, Map.class.isAssignableFrom(type) ? "entries" : "elements");
            this.setting = setting;
            this.maker = maker;
            this.map = Map.class.isAssignableFrom(type);
            this.searches = map || Set.class.isAssignableFrom(type) || setting != null;
        }

        @Override
        public int needs() {
            return setting == null ? 0 : 1;
        }

        @Override
        public @Nullable Object[] take(Object object) {
            if (!map && setting == null) {
                return ((Collection<?>) object).toArray();
            }
            List<@Nullable Object> values = new ArrayList<>();
            if (setting != null) {
                values.add(setting.of(object));
            }
            if (object instanceof Map<?, ?> entries) {
                entries.forEach((key, value) -> {
                    values.add(key);
                    values.add(value);
                });
            } else {
                values.addAll((Collection<?>) object);
            }
            return values.toArray();
        }

        @Override
        public Object make(@Nullable Object[] values) {
            return maker.with(setting == null ? null : values[0]);
        }

        @Override
        @SuppressWarnings("unchecked")
        public void fill(Object object, @Nullable Object[] values) {
            if (map) {
                fillMap((Map<@Nullable Object, @Nullable Object>) object, values);
                return;
            }
            Collection<@Nullable Object> elements = (Collection<@Nullable Object>) object;
            elements.clear();
            if (elements instanceof List) {
                elements.addAll(Arrays.asList(values));
                return;
            }
            for (int i = needs(); i < values.length; i++) {
                try {
                    elements.add(values[i]);
                } catch (NullPointerException e) {
                    leaveOutIfNull(e, values[i], values[i]);
                }
            }
        }

        @Override
        public boolean looksInto(@Nullable Object[] values) {
            boolean looks = needs() > 0 && !Inline.is(values[0]);
            for (int i = needs(); searches && !looks && i < values.length; i += map ? 2 : 1) {
                looks = !Inline.is(values[i]);
            }
            return looks;
        }

        private void fillMap(Map<@Nullable Object, @Nullable Object> entries, @Nullable Object[] values) {
            entries.clear();
            for (int i = needs(); i < values.length; i += 2) {
                try {
                    entries.put(values[i], values[i + 1]);
                } catch (NullPointerException e) {
                    leaveOutIfNull(e, values[i], values[i + 1]);
                }
            }
        }

        /** A null that the collection refuses stands for something that could not be stored, and was reported then. */
        private static void leaveOutIfNull(NullPointerException refusal, @Nullable Object key, @Nullable Object value) {
            if (key != null && value != null) {
                throw refusal;
            }
        }
    }
}
