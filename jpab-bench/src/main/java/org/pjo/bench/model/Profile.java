package org.pjo.bench.model;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The contents of one person. Dates are midnights in epoch milliseconds, so a DATE column keeps them exactly. */
public record Profile(
        String firstName,
        String middleName,
        String lastName,
        String street,
        String city,
        String state,
        String zip,
        String country,
        List<String> phones,
        String email,
        long birthDate,
        long joinDate,
        long lastLogin,
        int loginCount) {

    /** No generated date is this late, so a later last login was written by an update. */
    public static final LocalDate END_OF_HISTORY = LocalDate.of(2020, 1, 1);

    /** Sorts the phones, since an element collection keeps no order. */
    public Profile {
        phones = phones.stream().sorted().toList();
    }

    /** Draws a person with between one and {@code maxPhones} phones. */
    public static Profile random(SplittableRandom random, int maxPhones) {
        List<String> phones = new ArrayList<>();
        for (int left = random.nextInt(1, maxPhones + 1); left > 0; left--) {
            phones.add(digits(random, 15));
        }
        return new Profile(
                letters(random, 2, 12),
                letters(random, 2, 12),
                letters(random, 6, 12),
                letters(random, 10, 20),
                letters(random, 10, 20),
                letters(random, 2, 2),
                digits(random, random.nextBoolean() ? 5 : 9),
                letters(random, 3, 15),
                phones,
                letters(random, 2, 8) + "@" + letters(random, 3, 8) + ".COM",
                day(random, 20 * 365, 70 * 365),
                day(random, 365, 10 * 365),
                day(random, 1, 365),
                random.nextInt(1, 100));
    }

    /** Draws between {@code min} and {@code max} capital letters. */
    public static String letters(SplittableRandom random, int min, int max) {
        return characters(random, random.nextInt(min, max + 1), 'A', 26);
    }

    /** Returns a hash of the contents that is spread widely enough to be summed over all people. */
    public long fingerprint() {
        return new SplittableRandom(hashCode()).nextLong();
    }

    private static String digits(SplittableRandom random, int length) {
        return characters(random, length, '0', 10);
    }

    private static String characters(SplittableRandom random, int length, char first, int choices) {
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = (char) (first + random.nextInt(choices));
        }
        return new String(text);
    }

    private static long day(SplittableRandom random, int minAge, int maxAge) {
        return END_OF_HISTORY
                .minusDays(random.nextInt(minAge, maxAge))
                .atStartOfDay(ZoneId.systemDefault())
                .toInstant()
                .toEpochMilli();
    }
}
