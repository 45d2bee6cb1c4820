package org.pjo.internal.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessorTest {
    private static final Object[] VALUES = {
        "inherited", true, (byte) 1, 'c', (short) 2, 3, 4L, 5.5f, Double.NaN, new int[] {6}, List.of("final")
    };

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void copiesAndComparesEveryKindOfField(boolean otherLoader) throws Exception {
        URL[] classes = {Everything.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader blind = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
            Class<?> type = otherLoader ? blind.loadClass(Everything.class.getName()) : Everything.class;
            List<Field> fields = new ArrayList<>(List.of(type.getSuperclass().getDeclaredField("inherited")));
            for (String name : "z b c s i j f d array list".split(" ")) {
                fields.add(type.getDeclaredField(name));
            }
            Accessor accessor = Accessor.of(type, fields);

            Object instance = accessor.create(VALUES);
            Object[] read = new Object[VALUES.length];
            accessor.read(instance, read);
            assertThat(read).isEqualTo(VALUES);
            assertThat(accessor.nextDifference(instance, read, 0)).isEqualTo(-1);

            for (int i = 0; i < VALUES.length; i++) {
                accessor.set(instance, i, null);
                assertThat(accessor.nextDifference(instance, read, 0)).isEqualTo(i);
                assertThat(accessor.nextDifference(instance, read, i + 1)).isEqualTo(-1);
                accessor.set(instance, i, VALUES[i]);
                assertThat(accessor.get(instance, i)).isEqualTo(VALUES[i]);
            }
        }
    }

    @Test
    void reachesThePrivateFieldsOfASuperclassInAnotherNest() throws Exception {
        List<Field> fields = List.of(
                Heir.class.getDeclaredField("own"),
                Heirloom.class.getDeclaredField("name"),
                Heir.class.getDeclaredField("last"),
                Heirloom.class.getDeclaredField("age"));
        Accessor accessor = Accessor.of(Heir.class, fields);
        Object[] values = {1, "clock", 2L, 90};

        Object heir = accessor.create(values);

        assertThat(heir).hasToString("clock 90 1 2");
        for (int i = values.length - 1; i >= 0; i--) {
            assertThat(accessor.narrowedTo(i).get(heir, i)).isEqualTo(values[i]);
            accessor.set(heir, i, null);
            assertThat(accessor.nextDifference(heir, values, 0)).isEqualTo(i);
            assertThat(accessor.nextDifference(heir, values, i + 1)).isEqualTo(i == 3 ? -1 : i + 1);
        }
        assertThat(Accessor.of(Heir.class, fields)).isSameAs(accessor);
    }

    @Test
    void buildsARecordFromItsComponentsInAnyOrder() throws Exception {
        List<Member> members =
                List.of(Money.class.getDeclaredMethod("currency"), Money.class.getDeclaredField("cents"));
        Accessor accessor = Accessor.of(Money.class, members);

        Object money = accessor.create(new Object[] {"EUR", 5L});

        assertThat(money).isEqualTo(new Money(5, 0, "EUR"));
        assertThat(accessor.get(money, 0)).isEqualTo("EUR");
        assertThatThrownBy(() -> accessor.set(money, 0, "USD")).hasMessageContaining("it is a record");
    }

    @Test
    void callsPropertiesAndNamesOneThatThrows() throws Exception {
        Accessor accessor = Accessor.of(Bean.class, Arrays.asList(Bean.class.getDeclaredMethod("getSize")));

        Object bean = accessor.create(new Object[] {3L});

        assertThat(accessor.get(bean, 0)).isEqualTo(3L);
        assertThatThrownBy(() -> accessor.set(bean, 0, -1L))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Bean.setSize() threw")
                .hasCauseInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void namesAMissingSetter() {
        assertThatThrownBy(() -> Accessor.of(Bean.class, List.of(Bean.class.getDeclaredMethod("isEmpty"))))
                .hasMessageContaining("has the getter isEmpty() but no setEmpty(boolean)");
    }

    private record Money(long cents, int unmapped, String currency) {}

    private static class Bean {
        private long size;

        private long getSize() {
            return size;
        }

        Bean setSize(long size) {
            if (size < 0) {
                throw new IllegalArgumentException("negative");
            }
            this.size = size;
            return this;
        }

        boolean isEmpty() {
            return getSize() == 0;
        }
    }

    private static final class Heir extends Heirloom {
        private int own;
        private long last;

        @Override
        public String toString() {
            return super.toString() + " " + own + " " + last;
        }
    }

    private static class Ancestor {
        private String inherited;
    }

    private static final class Everything extends Ancestor {
        private final List<String> list = new ArrayList<>();
        private boolean z;
        private byte b;
        protected char c;
        short s;
        public int i;
        private long j;
        private float f;
        private double d;
        private int[] array;

        private Everything() {}
    }
}
