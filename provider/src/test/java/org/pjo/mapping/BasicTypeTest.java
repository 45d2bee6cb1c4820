package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

/** Every basic type comes back from a reopened heap as it was stored, at its edges. */
@SuppressWarnings("deprecation")
class BasicTypeTest {
    enum Coded {
        LOW(Integer.MIN_VALUE),
        HIGH(Integer.MAX_VALUE) {
            @Override
            public String toString() {
                return "a constant with a body";
            }
        };

        @EnumeratedValue
        final int code;

        Coded(int code) {
            this.code = code;
        }
    }

    enum Lettered {
        BLANK(""),
        ACCENT("é");

        @EnumeratedValue
        final String code;

        Lettered(String code) {
            this.code = code;
        }
    }

    record Parcel(String label, List<Integer> weights) implements Serializable {}

    @Entity
    static class Holder {
        @Id
        int id;

        boolean flag;
        byte tiny;
        short small;
        int number;
        long large;
        float single;
        double real;
        char letter;
        Boolean boxedFlag;
        Byte boxedTiny;
        Short boxedSmall;
        Integer boxedNumber;
        Long boxedLarge;
        Float boxedSingle;
        Double boxedReal;
        Character boxedLetter;
        String text;

        @Lob
        String longText;

        @Lob
        byte[] bytes;

        Byte[] boxedBytes;
        char[] letters;
        Character[] boxedLetters;
        BigDecimal decimal;
        BigInteger whole;
        UUID uuid;
        LocalDate day;
        LocalTime time;
        LocalDateTime dayAndTime;
        OffsetTime offsetTime;
        OffsetDateTime offsetDayAndTime;
        ZonedDateTime zoned;
        Instant instant;
        Year year;
        Duration duration;
        YearMonth month;
        Date oldDate;

        @Temporal(TemporalType.DATE)
        Date oldDay;

        Calendar calendar;
        java.sql.Date sqlDate;
        Time sqlTime;
        Timestamp timestamp;
        DayOfWeek byOrdinal;

        @Enumerated(EnumType.STRING)
        DayOfWeek byName;

        Coded byCode;
        Lettered byLetter;
        Locale locale;
        Currency currency;
        ZoneId zone;
        TimeZone oldZone;
        Class<?> type;
        URI uri;
        Parcel parcel;
        int[] numbers;
        String[] words;
        List<Instant> moments;

        @Enumerated(EnumType.STRING)
        Set<DayOfWeek> days;

        InetAddress address;
    }

    private static Map<String, List<?>> edges() {
        Map<String, List<?>> edges = new LinkedHashMap<>();
        both(edges, "flag", true, false);
        both(edges, "tiny", Byte.MIN_VALUE, Byte.MAX_VALUE);
        both(edges, "small", Short.MIN_VALUE, Short.MAX_VALUE);
        both(edges, "number", Integer.MIN_VALUE, -1, 0, 128, Integer.MAX_VALUE);
        both(edges, "large", Long.MIN_VALUE, -1L, Long.MAX_VALUE);
        both(edges, "single", Float.NaN, -0f, Float.MIN_VALUE, Float.NEGATIVE_INFINITY, Float.MAX_VALUE);
        both(edges, "real", Double.NaN, -0d, Double.MIN_VALUE, Double.POSITIVE_INFINITY, -Double.MAX_VALUE);
        both(edges, "letter", '\0', ' ', 'é', (char) 0xD800, Character.MAX_VALUE);
        edges.put(
                "text",
                List.of(
                        "",
                        " padded ",
                        "\0",
                        "ÿ".repeat(127),
                        "ÿ".repeat(128),
                        "日".repeat(255),
                        "😀",
                        "a" + (char) 0xD800));
        edges.put("longText", List.of("", "é日".repeat(300_000)));
        edges.put("bytes", List.of(new byte[0], new byte[] {Byte.MIN_VALUE, 0, -1}, new byte[1 << 20]));
        edges.put("boxedBytes", List.of(new Byte[0], new Byte[] {-1, 1}));
        edges.put("letters", List.of(new char[0], new char[] {'\0', '日', ' '}));
        edges.put("boxedLetters", List.of(new Character[0], new Character[] {'a', ' '}));
        edges.put(
                "decimal",
                Stream.of(
                                "0",
                                "0.00",
                                "-1.10",
                                "1E+3",
                                "1E-300",
                                "-9223372036854775809",
                                "1E+1000",
                                "0." + "3".repeat(500))
                        .map(BigDecimal::new)
                        .toList());
        edges.put("whole", List.of(BigInteger.ZERO, BigInteger.TEN.pow(100).negate(), BigInteger.TWO.pow(63)));
        edges.put("uuid", List.of(new UUID(0, 0), new UUID(-1, -1), new UUID(Long.MIN_VALUE, 1)));
        addTimesAndObjects(edges);
        return edges;
    }

    private static void addTimesAndObjects(Map<String, List<?>> edges) {
        edges.put("day", List.of(LocalDate.MIN, LocalDate.of(1582, 10, 10), LocalDate.MAX));
        edges.put("time", List.of(LocalTime.MIN, LocalTime.MAX));
        edges.put("dayAndTime", List.of(LocalDateTime.MIN, LocalDateTime.of(2021, 3, 14, 2, 30), LocalDateTime.MAX));
        edges.put("offsetTime", List.of(OffsetTime.MIN, OffsetTime.MAX, OffsetTime.parse("01:02+00:00:01")));
        edges.put("offsetDayAndTime", List.of(OffsetDateTime.MIN, OffsetDateTime.MAX));
        edges.put("zoned", List.of(ZonedDateTime.parse("2020-02-29T10:00:00.000000001+05:45")));
        edges.put("instant", List.of(Instant.MIN, Instant.ofEpochSecond(-1, 999_999_999), Instant.MAX));
        edges.put("year", List.of(Year.of(Year.MIN_VALUE), Year.of(Year.MAX_VALUE)));
        edges.put(
                "duration",
                List.of(Duration.ofSeconds(Long.MIN_VALUE), Duration.ofNanos(-1), ChronoUnit.FOREVER.getDuration()));
        edges.put("month", List.of(YearMonth.of(2020, 2)));
        // In New York, the third is in the hour that comes twice.
        List<Long> moments = List.of(-62_135_769_600_000L, -1L, 1_636_266_600_000L, 253_402_300_799_999L);
        edges.put(
                "oldDate",
                Stream.concat(moments.stream(), Stream.of(Long.MIN_VALUE, Long.MAX_VALUE))
                        .map(Date::new)
                        .toList());
        edges.put(
                "timestamp",
                Stream.concat(
                                moments.stream().map(Timestamp::new),
                                Stream.of(Timestamp.valueOf("1969-12-31 23:59:59.999999999")))
                        .toList());
        edges.put("oldDay", List.of(new Date(-1899, 0, 1), new Date(121, 2, 14)));
        edges.put("calendar", List.of(new GregorianCalendar(1500, Calendar.FEBRUARY, 29, 1, 2, 3)));
        edges.put(
                "sqlDate",
                Stream.of("0001-01-01", "1883-11-18", "9999-12-31")
                        .map(java.sql.Date::valueOf)
                        .toList());
        edges.put("sqlTime", List.of(Time.valueOf("00:00:00"), Time.valueOf("23:59:59")));
        edges.put("byOrdinal", List.of(DayOfWeek.values()));
        edges.put("byName", List.of(DayOfWeek.values()));
        edges.put("byCode", List.of(Coded.values()));
        edges.put("byLetter", List.of(Lettered.values()));
        edges.put(
                "locale",
                List.of(
                        Locale.ROOT,
                        Locale.UK,
                        Locale.forLanguageTag("sr-Latn-RS"),
                        new Locale("", "GB"),
                        new Locale("de", "DE", "x")));
        edges.put("currency", List.of(Currency.getInstance("XXX")));
        edges.put("zone", List.of(ZoneOffset.MAX, ZoneId.of("Asia/Kathmandu")));
        edges.put("oldZone", List.of(TimeZone.getTimeZone("Asia/Kathmandu")));
        edges.put("type", List.of(Holder.class, String[].class, int.class));
        edges.put("uri", List.of(URI.create("urn:isbn:0")));
        edges.put("parcel", List.of(new Parcel(null, List.of(1, 2))));
        edges.put("numbers", List.of(new int[0], new int[] {1, -1}));
        edges.put("words", List.of(new String[0], new String[] {"", null, "日".repeat(300)}));
        edges.put("moments", List.of(List.of(), Arrays.asList(Instant.MAX, null, Instant.EPOCH)));
        edges.put("days", List.of(Set.of(DayOfWeek.SUNDAY, DayOfWeek.MONDAY)));
        edges.put("address", List.of(InetAddress.getLoopbackAddress()));
    }

    private static void both(Map<String, List<?>> edges, String primitive, Object... values) {
        edges.put(primitive, List.of(values));
        edges.put("boxed" + Character.toUpperCase(primitive.charAt(0)) + primitive.substring(1), List.of(values));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "America/New_York"})
    void edgesSurviveARestart(String zone, @TempDir Path heap) throws ReflectiveOperationException {
        TimeZone usual = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        try {
            storeAndRead(heap);
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    private static void storeAndRead(Path heap) throws ReflectiveOperationException {
        List<Map.Entry<String, Object>> cases = new ArrayList<>();
        edges().forEach((name, values) -> values.forEach(value -> cases.add(Map.entry(name, value))));

        try (EntityManagerFactory factory = Units.open(heap, Holder.class)) {
            for (int i = 0; i < cases.size(); i++) {
                Holder holder = new Holder();
                holder.id = i;
                Holder.class
                        .getDeclaredField(cases.get(i).getKey())
                        .set(holder, cases.get(i).getValue());
                factory.runInTransaction(manager -> manager.persist(holder));
            }
        }
        try (EntityManagerFactory factory = Units.open(heap, Holder.class);
                EntityManager manager = factory.createEntityManager()) {
            for (int i = 0; i < cases.size(); i++) {
                String name = cases.get(i).getKey();
                Object expected = cases.get(i).getValue();
                Holder found = manager.find(Holder.class, i);
                manager.detach(found);
                assertThat(Holder.class.getDeclaredField(name).get(found))
                        .as(name)
                        .isEqualTo(expected);
                assertThat(manager.createQuery("select h." + name + " from Holder h where h.id = " + i, Object.class)
                                .getSingleResult())
                        .as("selected " + name)
                        .isEqualTo(expected);
            }
        }
    }

    @Entity
    static class Document {
        @Id
        int id;

        @Lob
        Blob scan;

        @Lob
        Clob text;

        @Column(precision = 5, scale = 2)
        BigDecimal price;

        @Column(length = 3)
        String code;

        @jakarta.validation.constraints.Size(max = 1000)
        String summary;

        @Column(secondPrecision = 0)
        Instant signed;

        ZonedDateTime sent;
    }

    @RegisterExtension
    static final Database DB = new Database(Document.class);

    @Test
    void largeObjectsAreReadWhole() throws SQLException {
        Document document = new Document();
        document.scan = new SerialBlob(new byte[] {1, 2});
        document.text = new SerialClob("text".toCharArray());
        DB.persist(document);
        Document found = DB.call(manager -> manager.find(Document.class, 0));
        assertThat(found.scan.getBytes(1, 2)).containsExactly(1, 2);
        assertThat(found.text.getSubString(1, 4)).isEqualTo("text");
    }

    @Test
    void declaredSizesRoundOrMakeRoom() {
        Document document = new Document();
        document.price = new BigDecimal("1.005");
        document.summary = "x".repeat(1000);
        document.signed = Instant.ofEpochMilli(1500);
        document.sent = ZonedDateTime.parse("2020-07-01T10:00+02:00[Europe/Paris]");
        DB.persist(document);
        Document found = DB.call(manager -> manager.find(Document.class, 0));
        assertThat(List.of(found.price, found.summary, found.signed, found.sent))
                .containsExactly(
                        new BigDecimal("1.01"),
                        document.summary,
                        Instant.ofEpochSecond(2),
                        ZonedDateTime.parse("2020-07-01T10:00+02:00"));
    }

    @Test
    void aValuePastItsDeclaredSizeIsRefused() {
        Document document = new Document();
        document.code = "four";
        assertThatThrownBy(() -> DB.persist(document))
                .isInstanceOf(PersistenceException.class)
                .hasStackTraceContaining("Document.code holds at most 3");
        document.code = null;
        document.price = new BigDecimal("1000");
        assertThatThrownBy(() -> DB.persist(document))
                .isInstanceOf(PersistenceException.class)
                .hasStackTraceContaining("Document.price is DECIMAL(5, 2)");
    }
}
