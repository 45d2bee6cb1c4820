package org.pjo.internal.type;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;

/** The conversions of the JDK's value classes. */
final class StandardConversions {
    private StandardConversions() {}

    /** Returns the conversion of a class that is neither an enum nor a legacy date, or null if it has none. */
    static @Nullable Conversion of(Class<?> type) {
        for (ColumnType column : ColumnType.values()) {
            if (column.valueClass() == type && column != ColumnType.BINARY) {
                return Conversion.direct(column);
            }
        }
        return switch (type.getName()) {
            case "[B" -> Conversion.<byte[], byte[]>of(ColumnType.BINARY, byte[]::clone, byte[]::clone);
            case "[Ljava.lang.Byte;" ->
                Conversion.of(ColumnType.BINARY, StandardConversions::unbox, StandardConversions::box);
            case "[C" -> text(chars -> new String(chars), String::toCharArray);
            case "[Ljava.lang.Character;" -> text(StandardConversions::join, StandardConversions::split);
            case "java.lang.Character" -> text(Object::toString, StandardConversions::character);
            case "java.math.BigInteger" ->
                Conversion.<BigInteger, BigDecimal>of(
                        ColumnType.DECIMAL, BigDecimal::new, BigDecimal::toBigIntegerExact);
            case "java.time.Instant" ->
                Conversion.of(ColumnType.TIMESTAMP_WITH_ZONE, StandardConversions::zoned, StandardConversions::instant);
            case "java.time.ZonedDateTime" ->
                Conversion.of(
                        ColumnType.TIMESTAMP_WITH_ZONE,
                        ZonedDateTime::toOffsetDateTime,
                        OffsetDateTime::toZonedDateTime);
            case "java.time.Year" -> Conversion.<Year, Integer>of(ColumnType.INTEGER, Year::getValue, Year::of);
            case "java.time.Duration" ->
                Conversion.of(ColumnType.DECIMAL, StandardConversions::nanos, StandardConversions::duration);
            case "java.time.ZoneId" -> text(ZoneId::getId, id -> ZoneId.of(id));
            case "java.time.ZoneOffset" -> text(ZoneOffset::getId, id -> ZoneOffset.of(id));
            case "java.util.TimeZone" -> text(TimeZone::getID, id -> TimeZone.getTimeZone(id));
            case "java.util.Currency" -> text(Currency::getCurrencyCode, code -> Currency.getInstance(code));
            case "java.util.Locale" -> text(StandardConversions::localeName, StandardConversions::locale);
            case "java.net.InetAddress" ->
                Conversion.of(ColumnType.BINARY, InetAddress::getAddress, StandardConversions::address);
            case "java.net.URL" -> text(URL::toExternalForm, StandardConversions::url);
            case "java.sql.Clob", "java.sql.NClob", "java.sql.Blob" -> LargeObjects.conversion(type);
            default -> null;
        };
    }

    private static <J> Conversion text(Function<J, String> toStore, Function<String, J> fromStore) {
        return Conversion.of(ColumnType.VARCHAR, toStore, fromStore);
    }

    /** The first and last instants, which often stand for "never", lie outside the calendar and take its two ends. */
    private static OffsetDateTime zoned(Instant instant) {
        if (instant.equals(Instant.MIN)) {
            return OffsetDateTime.MIN;
        }
        return instant.equals(Instant.MAX) ? OffsetDateTime.MAX : instant.atOffset(ZoneOffset.UTC);
    }

    private static Instant instant(OffsetDateTime zoned) {
        if (zoned.equals(OffsetDateTime.MIN)) {
            return Instant.MIN;
        }
        return zoned.equals(OffsetDateTime.MAX) ? Instant.MAX : zoned.toInstant();
    }

    private static Character character(String text) {
        if (text.stripTrailing().length() > 1) {
            throw new IllegalArgumentException("it is more than one character");
        }
        return text.isEmpty() ? ' ' : text.charAt(0);
    }

    private static byte[] unbox(Byte[] boxed) {
        byte[] bytes = new byte[boxed.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = Objects.requireNonNull(boxed[i], "an element of the array is null");
        }
        return bytes;
    }

    private static Byte[] box(byte[] bytes) {
        Byte[] boxed = new Byte[bytes.length];
        Arrays.setAll(boxed, i -> bytes[i]);
        return boxed;
    }

    private static String join(Character[] boxed) {
        StringBuilder text = new StringBuilder(boxed.length);
        for (Character each : boxed) {
            text.append((char) Objects.requireNonNull(each, "an element of the array is null"));
        }
        return text.toString();
    }

    private static Character[] split(String text) {
        Character[] boxed = new Character[text.length()];
        Arrays.setAll(boxed, text::charAt);
        return boxed;
    }

    private static BigDecimal nanos(Duration duration) {
        return BigDecimal.valueOf(duration.toSeconds())
                .movePointRight(9)
                .add(BigDecimal.valueOf(duration.toNanosPart()));
    }

    private static Duration duration(BigDecimal nanos) {
        BigDecimal[] parts = nanos.divideAndRemainder(BigDecimal.valueOf(1_000_000_000L));
        return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValue());
    }

    /** Writes {@code en_GB} where that reads back the same, and otherwise a language tag. */
    private static String localeName(Locale locale) {
        return locale(locale.toString()).equals(locale) ? locale.toString() : locale.toLanguageTag();
    }

    private static Locale locale(String name) {
        return Locale.forLanguageTag((name.startsWith("_") ? "und" + name : name).replace('_', '-'));
    }

    private static InetAddress address(byte[] bytes) {
        try {
            return InetAddress.getByAddress(bytes);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("an address has 4 or 16 bytes", e);
        }
    }

    @SuppressWarnings("deprecation") // URI refuses characters that a stored URL may have.
    private static URL url(String text) {
        try {
            return new URL(text);
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
