package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.pjo.query.QueryPlan;

/**
 * Runs a file of queries and what they must give. A case is a block of lines; a line that starts with {@code #} is a
 * comment. Each case runs in a transaction that is rolled back, and is made of statements that are followed by:
 *
 * <ul>
 *   <li>{@code :name = expression}: an argument, as the single result of a select; several results make a list;
 *   <li>{@code > a | b; c | d}: the rows, compared in order only under {@code order by}, or a bulk statement's count;
 *   <li>{@code is Long | String}: the classes of the first row;
 *   <li>{@code ~ text}: a part of the plan;
 *   <li>{@code ! text}: a part of the message that the statement fails with.
 * </ul>
 */
final class QueryFile {
    private static final Pattern FOLLOWER = Pattern.compile("[:>~!].*|is .*");

    private QueryFile() {}

    static Stream<DynamicTest> cases(String name, EntityManagerFactory factory) {
        return Arrays.stream(read(name).split("\n\n"))
                .map(block ->
                        block.lines().filter(line -> !line.startsWith("#")).toList())
                .filter(lines -> !lines.isEmpty())
                .map(lines -> DynamicTest.dynamicTest(lines.get(0), () -> run(lines, factory)));
    }

    private static String read(String name) {
        try (InputStream in = QueryFile.class.getResourceAsStream(name + ".jpql")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void run(List<String> lines, EntityManagerFactory factory) {
        try (EntityManager manager = factory.createEntityManager()) {
            manager.getTransaction().begin();
            try {
                int start = 0;
                while (start < lines.size()) {
                    int end = start + 1;
                    while (end < lines.size()
                            && FOLLOWER.matcher(lines.get(end)).matches()) {
                        end++;
                    }
                    check(manager, lines.get(start), lines.subList(start + 1, end));
                    manager.clear();
                    start = end;
                }
            } finally {
                manager.getTransaction().rollback();
            }
        }
    }

    private static void check(EntityManager manager, String text, List<String> lines) {
        assertThat(lines).as("what to expect of " + text).anyMatch(line -> !line.startsWith(":"));
        for (String line : lines) {
            String expected = line.substring(line.startsWith("is ") ? 2 : 1).strip();
            switch (line.charAt(0)) {
                case '>' -> checkRows(manager, text, lines, expected);
                case 'i' ->
                    assertThat(show(
                                    query(manager, text, lines).getResultList().get(0),
                                    value -> value.getClass().getSimpleName()))
                            .as(text)
                            .isEqualTo(expected);
                case '~' ->
                    assertThat(query(manager, text, lines)
                                    .unwrap(QueryPlan.class)
                                    .describe())
                            .as(text)
                            .containsIgnoringCase(expected);
                case '!' ->
                    assertThatThrownBy(() -> rows(manager, text, lines), text).hasMessageContaining(expected);
                default -> {}
            }
        }
    }

    private static void checkRows(EntityManager manager, String text, List<String> lines, String expected) {
        List<String> wanted = expected.isEmpty() ? List.of() : List.of(expected.split("; "));
        List<String> rows = rows(manager, text, lines);
        if (text.contains("order by")) {
            assertThat(rows).as(text).containsExactlyElementsOf(wanted);
        } else {
            assertThat(rows).as(text).containsExactlyInAnyOrderElementsOf(wanted);
        }
        if (!isBulk(text)) {
            Stream<?> streamed = query(manager, text, lines).getResultStream();
            assertThat(streamed.map(row -> show(row, Object::toString)))
                    .as("stream of " + text)
                    .isEqualTo(rows);
        }
        if (!isBulk(text) && text.contains("order by") && rows.size() > 1) {
            List<?> page = query(manager, text, lines)
                    .setFirstResult(1)
                    .setMaxResults(2)
                    .getResultList();
            assertThat(page.stream().map(row -> show(row, Object::toString)))
                    .as("page of " + text)
                    .isEqualTo(rows.subList(1, Math.min(3, rows.size())));
        }
    }

    private static boolean isBulk(String text) {
        return text.startsWith("update") || text.startsWith("delete");
    }

    private static List<String> rows(EntityManager manager, String text, List<String> lines) {
        Query query = query(manager, text, lines);
        List<?> rows = isBulk(text) ? List.of(query.executeUpdate()) : query.getResultList();
        return rows.stream().map(row -> show(row, Object::toString)).toList();
    }

    private static Query query(EntityManager manager, String text, List<String> lines) {
        Query query = manager.createQuery(text);
        for (String line : lines) {
            if (line.startsWith(":")) {
                String[] parts = line.substring(1).split(" = ", 2);
                List<?> values = manager.createQuery("select " + parts[1]).getResultList();
                query.setParameter(parts[0], values.size() == 1 ? values.get(0) : values);
            }
        }
        return query;
    }

    private static String show(Object row, Function<Object, String> shown) {
        if (row instanceof Object[] values) {
            return Arrays.stream(values).map(value -> show(value, shown)).collect(Collectors.joining(" | "));
        }
        return row == null ? "null" : row instanceof Class<?> type ? type.getSimpleName() : shown.apply(row);
    }
}
