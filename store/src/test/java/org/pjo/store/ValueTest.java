package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.drain;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.engine.Stores;

/** Every type gives back what it was given, and its index orders values as Java does. */
class ValueTest {
    private final Random random = new Random(Seeds.next("ValueTest"));

    @ParameterizedTest
    @EnumSource(ColumnType.class)
    void valuesComeBackInOrder(ColumnType type) {
        try (Store store = Stores.openVolatile("values", false)) {
            store.alter(schema -> {
                schema.createTable(keyed(
                        "t", column("id", ColumnType.INTEGER), column("v", type), column("after", ColumnType.INTEGER)));
                schema.createIndex("t", new IndexDefinition("by_value", List.of("v", "after"), false));
            });
            Table table = table(store, "t");
            List<Object> given = Stream.generate(() -> random.nextInt(30) == 0 ? null : value(type))
                    .limit(1500)
                    .toList();
            Changes changes = new Changes();
            for (int id = 0; id < given.size(); id++) {
                changes.insert(row(table, id, given.get(id), -id));
            }
            store.begin().commit(changes);

            List<Integer> order = IntStream.range(0, given.size())
                    .boxed()
                    .sorted(Comparator.<Integer, Object>comparing(given::get, Comparator.nullsFirst(ValueTest::compare))
                            .thenComparing(Comparator.reverseOrder()))
                    .toList();
            try (View view = store.view()) {
                List<List<Object>> found = drain(view.scan(table.indexes().get(1), KeyRange.ALL, false));
                assertThat(found.stream().map(columns -> columns.get(0))).isEqualTo(order);
                assertThat(found)
                        .allMatch(columns -> Objects.deepEquals(columns.get(1), given.get((Integer) columns.get(0))));
            }
        }
    }

    @SuppressWarnings("unchecked")
    private static int compare(Object one, Object other) {
        if (one instanceof byte[] bytes) {
            return Arrays.compareUnsigned(bytes, (byte[]) other);
        }
        if (one instanceof OffsetDateTime moment) {
            return moment.toInstant().compareTo(((OffsetDateTime) other).toInstant());
        }
        if (one instanceof OffsetTime time) {
            return compare(time.atDate(LocalDate.EPOCH), ((OffsetTime) other).atDate(LocalDate.EPOCH));
        }
        if (one instanceof UUID) {
            return one.toString().compareTo(other.toString());
        }
        if (one instanceof Double || one instanceof Float) {
            return Double.compare(((Number) one).doubleValue() + 0.0, ((Number) other).doubleValue() + 0.0);
        }
        return ((Comparable<Object>) one).compareTo(other);
    }

    private Object value(ColumnType type) {
        long number = random.nextLong() >> random.nextInt(64);
        LocalDate date = LocalDate.ofEpochDay(number % LocalDate.MAX.toEpochDay());
        LocalTime time = LocalTime.ofNanoOfDay(Math.floorMod(number, LocalTime.MAX.toNanoOfDay() + 1));
        ZoneOffset zone = ZoneOffset.ofHours(random.nextInt(37) - 18);
        return switch (type) {
            case BOOLEAN -> number < 0;
            case TINYINT -> (byte) number;
            case SMALLINT -> (short) number;
            case INTEGER -> (int) number;
            case BIGINT -> number;
            case REAL -> Float.intBitsToFloat((int) number);
            case DOUBLE -> Double.longBitsToDouble(Long.reverse(number));
            case DECIMAL ->
                new BigDecimal(
                        BigInteger.valueOf(number).pow(1 + 2 * random.nextInt(2)),
                        random.nextInt(random.nextBoolean() ? 6 : 600) - 3);
            case VARCHAR ->
                random.ints(random.nextInt(random.nextBoolean() ? 4 : 200), 0, 2 << random.nextInt(16))
                        .collect(StringBuilder::new, (text, unit) -> text.append((char) unit), StringBuilder::append)
                        .toString();
            case BINARY ->
                BigInteger.valueOf(number).shiftLeft(random.nextInt(30)).toByteArray();
            case DATE -> date;
            case TIME -> time;
            case TIMESTAMP -> date.atTime(time);
            case TIME_WITH_ZONE -> time.atOffset(zone);
            case TIMESTAMP_WITH_ZONE -> date.atTime(time).atOffset(zone);
            case UUID -> new UUID(number, random.nextLong());
        };
    }
}
