package org.pjo.differential.layout;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.UniqueConstraint;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;

/** Basic types, embeddables and generators, mostly left to their default names and types. */
@SuppressWarnings("deprecation")
final class Values {
    static final List<Class<?>> CLASSES = List.of(Values.class.getDeclaredClasses());

    private Values() {}

    static void populate(EntityManager manager) {
        manager.persist(new EveryType());
        manager.persist(new OddType());
        manager.persist(new Annotated());
        manager.persist(new Split());
        for (int i = 0; i < 3; i++) {
            generate(manager);
        }
    }

    static void generate(EntityManager manager) {
        List.of(
                        new ByDefault(),
                        new ByIdentity(),
                        new BySequence(),
                        new ByUnnamedSequence(),
                        new ByNamedSequence(),
                        new ByGeneratorName(),
                        new ByUndeclaredGenerator(),
                        new ByTable(),
                        new ByNamedTable(),
                        new ByBareTableGenerator(),
                        new ByUndeclaredTable(),
                        new ByUnnamedTable())
                .forEach(manager::persist);
    }

    enum Size {
        SMALL,
        LARGE
    }

    enum Coded {
        ONE(10),
        TWO(20);

        @EnumeratedValue
        final int code;

        Coded(int code) {
            this.code = code;
        }
    }

    enum Lettered {
        ONE("a"),
        TWO("b");

        @EnumeratedValue
        final String code;

        Lettered(String code) {
            this.code = code;
        }
    }

    @Entity(name = "EveryType")
    static class EveryType {
        @Id
        long id = 1;

        boolean aFlag = true;
        Boolean boxedFlag = false;
        byte aByte = -3;
        short aShort = 300;
        int anInt = 7;
        Long aLong = 1L << 40;
        float aFloat = 1.5f;
        Double aDouble = 2.25;
        char aChar = 'x';
        String homeURLText = "text";
        BigDecimal aDecimal = new BigDecimal("12.34");
        BigInteger aBigInteger = BigInteger.TEN.pow(25);
        byte[] bytes = {1, 2};
        char[] chars = {'a', 'b'};
        UUID uuid = new UUID(1, 2);
        LocalDate aDate = LocalDate.of(2020, 2, 29);
        LocalTime aTime = LocalTime.of(10, 11, 12);
        LocalDateTime aDateTime = LocalDateTime.of(2020, 2, 29, 10, 11, 12, 345_000);
        OffsetTime anOffsetTime = OffsetTime.of(10, 11, 12, 0, ZoneOffset.ofHours(2));
        OffsetDateTime anOffsetDateTime = aDateTime.atOffset(ZoneOffset.ofHours(2));
        ZonedDateTime aZonedDateTime = aDateTime.atZone(ZoneId.of("Asia/Tokyo"));
        Instant anInstant = Instant.ofEpochSecond(1_000_000_000);
        Year aYear = Year.of(2020);
        Duration aDuration = Duration.ofMillis(1500);
        Date oldDate = new Date(1_000_000_000_000L);
        Calendar oldCalendar = new GregorianCalendar(2020, Calendar.MAY, 4, 3, 2, 1);
        java.sql.Date sqlDate = java.sql.Date.valueOf("2020-02-29");
        Time sqlTime = Time.valueOf("10:11:12");
        Timestamp sqlTimestamp = Timestamp.valueOf("2020-02-29 10:11:12.345");
        Size byOrdinal = Size.LARGE;
        Coded byCode = Coded.TWO;

        @Version
        int version;
    }

    @Entity(name = "OddType")
    static class OddType {
        @Id
        String id = "one";

        Locale aLocale = Locale.UK;
        Currency aCurrency = Currency.getInstance("EUR");
        TimeZone aTimeZone = TimeZone.getTimeZone("Asia/Tokyo");
        ZoneId aZoneId = ZoneId.of("Asia/Tokyo");
        ZoneOffset anOffset = ZoneOffset.ofHours(2);
        Class<?> aClass = String.class;
        URI aUri = URI.create("file:/a");
        YearMonth aYearMonth = YearMonth.of(2020, 2);
        Period aPeriod = Period.ofDays(3);
    }

    @Embeddable
    static class Place {
        String streetName = "High Street";
        int houseNumber = 3;

        @Embedded
        Point point = new Point(1.5, 2.5);
    }

    @Embeddable
    record Point(Double north, Double east) {}

    static class YesNo implements AttributeConverter<Boolean, Character> {
        @Override
        public Character convertToDatabaseColumn(Boolean value) {
            return Boolean.TRUE.equals(value) ? 'Y' : 'N';
        }

        @Override
        public Boolean convertToEntityAttribute(Character value) {
            return value != null && value == 'Y';
        }
    }

    @Entity(name = "Annotated")
    @Table(name = "AnnotatedThings", uniqueConstraints = @UniqueConstraint(columnNames = {"shortText", "price"}))
    static class Annotated {
        @Id
        @Column(name = "thingId")
        Integer id = 1;

        @Column(length = 20, nullable = false)
        String shortText = "short";

        @Column(unique = true)
        String code = "code";

        @Column(name = "\"Quoted Name\"")
        String quoted = "quoted";

        @Basic(optional = false)
        Long required = 1L;

        @Column(precision = 9, scale = 3)
        BigDecimal price = new BigDecimal("1.23456");

        @Column(columnDefinition = "varchar(40) default 'none'")
        String defined = "defined";

        @Column(secondPrecision = 1)
        LocalDateTime rounded = LocalDateTime.of(2020, 2, 29, 23, 59, 59, 960_000_000);

        @Lob
        String longText = "long";

        @Lob
        byte[] picture = {3};

        @Enumerated(EnumType.STRING)
        Size byName = Size.LARGE;

        @Enumerated(EnumType.STRING)
        Lettered byLetter = Lettered.TWO;

        @Temporal(TemporalType.DATE)
        Date onlyDate = new Date(1_000_000_000_000L);

        @Temporal(TemporalType.TIME)
        Date onlyTime = new Date(1_000_000_000_000L);

        @Convert(converter = YesNo.class)
        Boolean converted = true;

        Place home = new Place();

        @AttributeOverride(name = "streetName", column = @Column(name = "workStreet"))
        @AttributeOverride(name = "houseNumber", column = @Column(name = "workNumber"))
        @AttributeOverride(name = "point.north", column = @Column(name = "workNorth"))
        @AttributeOverride(name = "point.east", column = @Column(name = "workEast"))
        Place work = new Place();
    }

    @Entity(name = "Split")
    @SecondaryTable(name = "SplitDetail")
    @SecondaryTable(name = "SplitNotes", pkJoinColumns = @PrimaryKeyJoinColumn(name = "ownerId"))
    static class Split {
        @Id
        long splitId = 1;

        @Column(table = "SplitDetail")
        String detail = "detail";

        @Column(table = "SplitNotes")
        String notes = "notes";
    }

    @Entity(name = "ByDefault")
    static class ByDefault {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "ByIdentity")
    static class ByIdentity {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;
    }

    @Entity(name = "BySequence")
    @Table(name = "sequenced")
    static class BySequence {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;
    }

    @Entity(name = "ByUnnamedSequence")
    @Table(name = "unnamed")
    static class ByUnnamedSequence {
        @Id
        @GeneratedValue
        @SequenceGenerator(initialValue = 20, allocationSize = 5)
        Long id;
    }

    @Entity(name = "ByNamedSequence")
    static class ByNamedSequence {
        @Id
        @GeneratedValue(generator = "named")
        @SequenceGenerator(name = "named", sequenceName = "theNumbers", initialValue = 100, allocationSize = 1)
        Long id;
    }

    @Entity(name = "ByGeneratorName")
    static class ByGeneratorName {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "onlyName")
        @SequenceGenerator(name = "onlyName")
        Long id;
    }

    @Entity(name = "ByUndeclaredGenerator")
    static class ByUndeclaredGenerator {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "notDeclared")
        Long id;
    }

    @Entity(name = "ByTable")
    @Table(name = "tabled")
    static class ByTable {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity(name = "ByNamedTable")
    static class ByNamedTable {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "counted")
        @TableGenerator(
                name = "counted",
                table = "idCounters",
                pkColumnName = "counterName",
                valueColumnName = "lastUsed",
                pkColumnValue = "mine",
                initialValue = 10,
                allocationSize = 2)
        Long id;
    }

    @Entity(name = "ByBareTableGenerator")
    @Table(name = "BareThings")
    static class ByBareTableGenerator {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "bare")
        @TableGenerator(name = "bare", allocationSize = 1)
        Long id;
    }

    @Entity(name = "ByUndeclaredTable")
    static class ByUndeclaredTable {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "noSuchTable")
        Long id;
    }

    @Entity(name = "ByUnnamedTable")
    @Table(name = "UnnamedThings")
    static class ByUnnamedTable {
        @Id
        @GeneratedValue
        @TableGenerator
        Long id;
    }
}
