package org.pjo.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.GregorianCalendar;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.heap.objects.ObjectHeap;

/** What a root can reach, and how it comes back. */
class KindsTest {
    @TempDir
    Path directory;

    enum Mood {
        CALM,
        CROSS {}
    }

    record Point(int x, String name, List<Object> near) {
        Point {
            near = near instanceof LinkedList ? near : List.copyOf(near);
        }
    }

    record Pair(Object left, Object right) {}

    static class Base {
        private final String name;

        Base(String name) {
            this.name = name;
        }
    }

    static final class Derived extends Base {
        private final String name = String.valueOf(7);
        transient int cache = 5;
        byte tiny = -1;
        short small = -2;
        char letter = 'ж';
        float single = 1.5f;
        double ratio = -0.0;
        boolean flag = true;

        Derived() {
            super("base");
        }
    }

    static final class Bag extends ArrayList<Object> {
        String label = "bag";
    }

    /** Its hash code needs a field that lies on a cycle. */
    static final class Member {
        Set<Member> friends = new HashSet<>();
        StringBuilder name;

        @Override
        public boolean equals(Object other) {
            return other instanceof Member member && name.compareTo(member.name) == 0;
        }

        @Override
        public int hashCode() {
            return name.toString().hashCode();
        }
    }

    static Stream<Object> values() {
        Properties properties = new Properties();
        properties.put("key", "value");
        return Stream.of(
                "",
                "é".repeat(120),
                "é".repeat(121),
                "ж".repeat(60),
                "ж\ud800".repeat(5000),
                'c',
                (byte) 1,
                (short) 2,
                3,
                Long.MIN_VALUE,
                1.5f,
                Double.NaN,
                true,
                Mood.CROSS,
                new BigDecimal("-1.2300"),
                BigInteger.TWO.pow(40_000),
                new UUID(1, -1),
                Instant.MAX,
                Duration.ofNanos(-1),
                LocalDate.MIN,
                LocalTime.NOON,
                LocalDateTime.MAX,
                ZonedDateTime.of(LocalDateTime.MIN.plusYears(9), ZoneId.of("Europe/Oslo")),
                Period.ofDays(3),
                Locale.CANADA_FRENCH,
                Currency.getInstance("NOK"),
                URI.create("urn:a:b"),
                Path.of("a", "b"),
                new File("c"),
                int.class,
                Box[].class,
                new Date(5),
                new java.sql.Timestamp(7),
                new GregorianCalendar(2020, Calendar.MAY, 1),
                BitSet.valueOf(new long[] {5, 9}),
                Optional.of("x"),
                Optional.empty(),
                OptionalInt.of(1),
                OptionalLong.empty(),
                OptionalDouble.of(2),
                Map.entry("a", 1),
                properties,
                List.of(),
                List.of(1, "a"),
                Set.of(1, 2, 3),
                Map.of("k", new Pair(1, 2)),
                Arrays.asList(Mood.CALM, null),
                Collections.emptyMap(),
                Collections.singleton("s"),
                Collections.unmodifiableList(new ArrayList<>(List.of(1))),
                Collections.synchronizedMap(new TreeMap<>(Map.of(1, 2))),
                EnumSet.of(Mood.CROSS),
                new EnumMap<>(Map.of(Mood.CALM, new Pair(1, 2))),
                new LinkedList<>(List.of(1)),
                new Vector<>(List.of(1)),
                new CopyOnWriteArrayList<>(List.of(1)),
                new LinkedHashSet<>(List.of(3, 1)),
                new ConcurrentSkipListSet<>(List.of(3, 1)),
                new ConcurrentHashMap<>(Map.of(1, 2)),
                new Hashtable<>(Map.of(1, 2)),
                new Point(1, null, List.of("p")));
    }

    @Test
    void valuesComeBackEqualAndOfTheSameClass() {
        List<Object> loaded = Heaps.throughHeap(directory, new ArrayList<>(values().toList()));
        assertThat(loaded).isEqualTo(values().toList());
        assertThat(loaded.stream().map(Object::getClass).toList())
                .isEqualTo(values().map(Object::getClass).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 32, 33, 253, 254, 2024, 2025, 8192, 8193, 2_200_000})
    void arraysOfEveryKindAndLength(int length) {
        Random random = new Random(length);
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        boolean[] flags = new boolean[length];
        char[] letters = new char[length];
        short[] shorts = new short[length];
        float[] floats = new float[length];
        for (int i = 0; i < length; i++) {
            flags[i] = bytes[i] > 0;
            letters[i] = (char) i;
            shorts[i] = (short) -i;
            floats[i] = i;
        }
        Object[] arrays = {
            bytes,
            flags,
            letters,
            shorts,
            floats,
            random.ints(length).toArray(),
            random.longs(length).toArray(),
            random.doubles(length).toArray(),
            random.ints(length).boxed().toArray(Integer[]::new)
        };
        assertThat(Arrays.deepEquals(Heaps.throughHeap(directory, arrays), arrays))
                .isTrue();
    }

    @Test
    void fieldsOfEveryKindComeBackWithNoConstructorRun() {
        Derived loaded = Heaps.throughHeap(directory, new Derived());
        assertThat(loaded).usingRecursiveComparison().ignoringFields("cache").isEqualTo(new Derived());
        assertThat(((Base) loaded).name + loaded.name + loaded.cache).isEqualTo("base70");
    }

    @Test
    void collectionsKeepTheirOrderAndTheirSubclass() {
        TreeMap<String, Integer> sorted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER.reversed());
        sorted.putAll(Map.of("a", 1, "B", 2));
        Map<Integer, Integer> recent = new LinkedHashMap<>(4, 1, true);
        List.of(1, 2, 3).forEach(key -> recent.put(key, key));
        Bag bag = new Bag();
        bag.add(bag);
        Object[] loaded = Heaps.throughHeap(
                directory, new Object[] {sorted, recent, bag, new AtomicLong(4), new ArrayDeque<>(List.of(2, 1))});

        assertThat(((Map<?, ?>) loaded[0]).get("b") + " " + loaded[0]).isEqualTo("2 {B=2, a=1}");
        assertThat(((Map<?, ?>) loaded[1]).get(1) + " " + loaded[1]).isEqualTo("1 {2=2, 3=3, 1=1}");
        assertThat(((Bag) loaded[2]).label + " " + (((Bag) loaded[2]).get(0) == loaded[2]))
                .isEqualTo("bag true");
        assertThat(loaded[3] + " " + loaded[4]).isEqualTo("4 [2, 1]");
    }

    @Test
    void identityIsSharedWithinAndBetweenRoots() {
        List<Object> list = new ArrayList<>();
        String text = "long ".repeat(100);
        try (ObjectHeap heap = ObjectHeap.create(directory)) {
            heap.setRoot("a", new Box(list, text));
            heap.setRoot("b", new Object[] {Collections.unmodifiableList(list), text, list});
        }
        try (ObjectHeap heap = ObjectHeap.load(directory)) {
            Box a = heap.getRoot("a", Box.class);
            Heaps.asList(a.first).add("through a");
            // Only the other root still reaches the list.
            a.first = null;
        }
        try (ObjectHeap heap = ObjectHeap.load(directory)) {
            Object[] b = heap.getRoot("b", Object[].class);
            assertThat(b[1]).isSameAs(heap.getRoot("a", Box.class).second);
            Heaps.asList(b[2]).add("later");
            assertThat(b[0]).hasToString("[through a, later]");
        }
    }

    @Test
    void cyclesMayPassThroughRecordsAndSortedMaps() {
        List<Object> list = new LinkedList<>();
        TreeMap<String, Object> map = new TreeMap<>(Comparator.reverseOrder());
        Point point = new Point(1, "p", list);
        list.add(new Pair(point, map));
        map.put("back", new Pair(map, Optional.of(point)));
        Point loaded = Heaps.throughHeap(directory, point);

        Pair pair = (Pair) loaded.near().get(0);
        Pair back = (Pair) ((Map<?, ?>) pair.right()).get("back");
        assertThat(pair.left() == loaded && back.left() == pair.right() && ((Optional<?>) back.right()).get() == loaded)
                .isTrue();
    }

    @Test
    void aSetOnACycleFindsItsMembers() {
        List<Member> members = Stream.generate(Member::new).limit(5).toList();
        members.forEach(member -> member.name = new StringBuilder("m" + System.identityHashCode(member)));
        members.forEach(member -> member.friends.addAll(members));
        List<Member> loaded = Heaps.throughHeap(directory, members);
        assertThat(loaded)
                .hasSize(5)
                .allMatch(member -> member.friends.size() == 5 && member.friends.containsAll(loaded));
    }

    @Test
    void aLongChainNeedsNoStack() {
        Object chain = null;
        for (int i = 0; i < 200_000; i++) {
            chain = i % 2 == 0 ? new Box(chain, null) : new Pair(chain, null);
        }
        int length = 0;
        for (Object link = Heaps.throughHeap(directory, chain); link != null; length++) {
            link = link instanceof Box box ? box.first : ((Pair) link).left();
        }
        assertThat(length).isEqualTo(200_000);
    }
}
