package org.pjo.differential;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pjo.differential.Case.Page;
import org.pjo.differential.Case.Style;

/** The statements of {@code idioms.txt}, which are in the styles that applications use with Hibernate. */
final class Idioms {
    /** The values of {@code :p1} and so on. {@code :p0} is null. */
    static final List<Object> VALUES = List.of(3, "ann", List.of(2, 3), LocalDate.of(2020, 6, 1), true, 1.5);

    private Idioms() {}

    static List<Case> all() throws IOException {
        try (InputStream lines = Idioms.class.getResourceAsStream("idioms.txt")) {
            return new String(lines.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(Idioms::of)
                    .toList();
        }
    }

    private static Case of(String text) {
        Map<String, Object> parameters = new HashMap<>();
        VALUES.forEach(value -> parameters.put("p" + (parameters.size() + 1), value));
        Page page = text.matches(".* order by [^)]*") ? Page.IN_ORDER : Page.ANY_ORDER;
        return new Case(0, text, parameters, Style.PLAIN, page, audit(text), null);
    }

    private static String audit(String text) {
        if (text.startsWith("delete")) {
            return "select id from Badge";
        } else if (text.startsWith("update versioned")) {
            return "select id, budget, revision from Department";
        }
        return text.startsWith("update")
                ? "select id, nick, age, score, salary, active, grade, potential, hired, address, department.id from Employee"
                : null;
    }
}
