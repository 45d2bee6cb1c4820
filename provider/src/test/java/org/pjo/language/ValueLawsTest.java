package org.pjo.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.pjo.internal.query.function.LikePattern;
import org.pjo.internal.query.function.Values;

/** Sorting, hash joins and index ranges give the same rows only if these laws hold. */
class ValueLawsTest {
    @Test
    void numbersOfAllClassesLieOnOneLine() {
        assertAscending(List.of(
                List.of(Double.NEGATIVE_INFINITY, Float.NEGATIVE_INFINITY),
                List.of(Long.MIN_VALUE, BigInteger.valueOf(Long.MIN_VALUE)),
                List.of(0, 0L, 0.0, -0.0, -0.0f, new BigDecimal("0.00"), (byte) 0),
                List.of(1.1, 1.1f, new BigDecimal("1.10")),
                List.of(new BigDecimal("1.1000000000000000001")),
                List.of(100, (short) 100, 100f, new BigDecimal("1E+2"), BigInteger.valueOf(100)),
                List.of(1L << 53, (double) (1L << 53)),
                List.of((1L << 53) + 1),
                List.of(1e30, BigInteger.TEN.pow(30)),
                List.of(BigInteger.TEN.pow(400)),
                List.of(Double.POSITIVE_INFINITY),
                List.of(Double.NaN, Float.NaN)));
    }

    @Test
    void datesOfAllClassesLieOnOneLine() {
        List<List<Object>> groups = new ArrayList<>();
        for (LocalDateTime moment : List.of(
                LocalDateTime.of(1969, 12, 31, 23, 59),
                LocalDateTime.of(2024, 7, 1, 0, 0),
                LocalDateTime.of(2024, 7, 1, 0, 1))) {
            ZonedDateTime zoned = moment.atZone(ZoneId.systemDefault());
            groups.add(new ArrayList<>(List.of(
                    moment,
                    zoned,
                    zoned.toInstant(),
                    zoned.toOffsetDateTime().withOffsetSameInstant(ZoneOffset.ofHours(5)),
                    Timestamp.valueOf(moment),
                    Date.from(zoned.toInstant()),
                    GregorianCalendar.from(zoned))));
        }
        groups.get(1).addAll(List.of(LocalDate.of(2024, 7, 1), java.sql.Date.valueOf("2024-07-01")));
        assertAscending(groups);
    }

    private static void assertAscending(List<List<Object>> groups) {
        for (int i = 0; i < groups.size(); i++) {
            for (int j = 0; j < groups.size(); j++) {
                for (Object a : groups.get(i)) {
                    for (Object b : groups.get(j)) {
                        String pair = a + " " + a.getClass() + " and " + b + " " + b.getClass();
                        assertThat(Integer.signum(Values.compare(a, b)))
                                .as(pair)
                                .isEqualTo(Integer.compare(i, j));
                        assertThat(Values.equal(a, b)).as(pair).isEqualTo(i == j);
                        assertThat(Objects.equals(Values.key(a), Values.key(b)))
                                .as(pair)
                                .isEqualTo(i == j);
                    }
                }
            }
        }
    }

    @Test
    void likeAgreesWithARegularExpression() {
        List<String> patternParts = List.of("a", "b", "%", "_", "!%", "!!", "\uD83D\uDE00");
        List<String> regexParts = List.of("a", "b", ".*", ".", "%", "!", "\uD83D\uDE00");
        List<String> textParts = List.of("a", "a", "b", "%", "!", "\n", "\uD83D\uDE00");
        long seed = 7;
        Random random = new Random(seed);
        for (int i = 0; i < 20_000; i++) {
            StringBuilder pattern = new StringBuilder();
            StringBuilder regex = new StringBuilder();
            random.ints(random.nextInt(5), 0, patternParts.size()).forEach(part -> {
                pattern.append(patternParts.get(part));
                regex.append(regexParts.get(part));
            });
            String text = String.join(
                    "",
                    random.ints(random.nextInt(5), 0, textParts.size())
                            .mapToObj(textParts::get)
                            .toList());
            LikePattern like = LikePattern.compile(pattern.toString(), '!', false);
            boolean expected = Pattern.compile(regex.toString(), Pattern.DOTALL)
                    .matcher(text)
                    .matches();

            assertThat(like.matches(text))
                    .as("seed %d: '%s' like '%s'", seed, text, pattern)
                    .isEqualTo(expected);
            if (expected || like.isPrefixOnly()) {
                assertThat(text.startsWith(like.prefix()))
                        .as("seed %d: prefix of '%s'", seed, pattern)
                        .isEqualTo(expected);
            }
        }
    }
}
