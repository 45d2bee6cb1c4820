package org.pjo.internal.query.api;

import jakarta.persistence.Timeout;
import java.util.Arrays;
import java.util.Locale;

/** Reads the values of hints and properties, which may be text. An unusable one is an {@code IllegalArgumentException}. */
public final class Hints {
    /** The time-out that leaves the choice to the entity manager. */
    public static final long DEFAULT_TIMEOUT = -1;

    private Hints() {}

    /** Reads a time-out. Other providers give negative ones meanings of their own; here they all mean the default. */
    public static long millis(String name, Object value) {
        if (value instanceof Timeout timeout) {
            return Math.max(DEFAULT_TIMEOUT, timeout.milliseconds());
        }
        try {
            return Math.max(
                    DEFAULT_TIMEOUT,
                    value instanceof Number number
                            ? number.longValue()
                            : Long.parseLong(value.toString().strip()));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(name + " is '" + value + "'. Set it to a whole number.", e);
        }
    }

    /** Reads an enum constant. */
    public static <E extends Enum<E>> E constant(Class<E> type, String name, Object value) {
        try {
            return Enum.valueOf(type, value.toString().strip().toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    name + " is '" + value + "'. Set it to one of " + Arrays.toString(type.getEnumConstants()) + ".",
                    e);
        }
    }

    static boolean flag(String name, Object value) {
        return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(name + " is '" + value + "'. Set it to true or false.");
        };
    }
}
