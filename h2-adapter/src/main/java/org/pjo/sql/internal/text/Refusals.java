package org.pjo.sql.internal.text;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.pjo.sql.internal.value.Errors;

/** The statements that would put data outside the heap, or promise what a heap does not do. */
final class Refusals {
    private record Refusal(Pattern start, String feature, String advice) {}

    private static final String CREATE = "(CREATE|DECLARE) (OR REPLACE )?(FORCE )?(CACHED |MEMORY )?";
    private static final Set<String> VERBS =
            Set.of("CREATE", "DECLARE", "ALTER", "GRANT", "REVOKE", "BACKUP", "PREPARE", "COMMIT", "ROLLBACK", "SET");
    private static final List<Refusal> ALL = List.of(
            of(CREATE + "TRIGGER", "triggers", "Entities would write past them. Use an entity listener."),
            of(CREATE + "MATERIALIZED", "materialized views", "Use a view, or a table that you fill."),
            of(CREATE + "(LOCAL |GLOBAL )?(TEMP(ORARY)? )?LINKED", "linked tables", "Copy the rows into a table."),
            of(
                    "((CREATE|DECLARE) (USER(?! IF NOT EXISTS \"?SA )|ROLE)|ALTER USER|GRANT|REVOKE|SET (PASSWORD|SALT|AUTHENTICATOR))",
                    "users, roles and rights",
                    "Protect the heap with its directory's permissions."),
            of("BACKUP", "BACKUP", "Use the command pjo backup."),
            of("(PREPARE COMMIT|(COMMIT|ROLLBACK) TRANSACTION \\S+)", "two-phase commit", "Use COMMIT."),
            of(
                    "SET (DATABASE )?COLLATION(?! OFF )",
                    "collations",
                    "Text is ordered by its UTF-16 units; VARCHAR_IGNORECASE ignores case."),
            of("SET LAZY_QUERY_EXECUTION(?! FALSE )", "LAZY_QUERY_EXECUTION", "Read large results in pages."),
            of("SET EXCLUSIVE", "SET EXCLUSIVE", "Lock rows with SELECT ... FOR UPDATE."),
            of(
                    "SET (SESSION CHARACTERISTICS AS )?TRANSACTION ISOLATION LEVEL (REPEATABLE|SNAPSHOT|SERIALIZABLE)",
                    "isolation above READ COMMITTED",
                    "Lock rows with SELECT ... FOR UPDATE."));

    private Refusals() {}

    private static Refusal of(String start, String feature, String advice) {
        return new Refusal(Pattern.compile(start + " "), feature, advice);
    }

    static void check(List<String> words) {
        if (words.contains("LINK_SCHEMA")) {
            throw Errors.unsupported("linked tables", "Copy the rows into a table.");
        }
        if (words.isEmpty() || !VERBS.contains(words.get(0))) {
            return;
        }
        String start = String.join(" ", words.subList(0, Math.min(10, words.size()))) + " ";
        for (Refusal refusal : ALL) {
            if (refusal.start().matcher(start).lookingAt()) {
                throw Errors.unsupported(refusal.feature(), refusal.advice());
            }
        }
        // CREATE TABLE t (...) ENGINE "class": MySQL's ENGINE=InnoDB names no class, and H2 skips it.
        int engine = words.lastIndexOf("ENGINE");
        if (engine > 0 && engine + 1 < words.size() && words.get(engine + 1).matches("\".*\\..*")) {
            throw Errors.unsupported("other table engines", "Leave out the ENGINE clause.");
        }
    }
}
