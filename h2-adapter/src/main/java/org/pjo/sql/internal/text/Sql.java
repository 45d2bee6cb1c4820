package org.pjo.sql.internal.text;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.value.Errors;

/** One SQL statement, and how it must be run. */
public final class Sql {
    /** What a statement is to a transaction. */
    public enum Kind {
        /** Reads or writes rows. */
        DATA,
        TRUNCATE,
        DDL,
        /** Changes the session in a way that outlasts the statement. */
        SESSION,
        BEGIN,
        COMMIT,
        ROLLBACK,
        SAVEPOINT,
        ROLLBACK_TO_SAVEPOINT,
        RUNSCRIPT,
        EXECUTE_IMMEDIATE,
        /** Asks for what a heap does by itself. */
        NOTHING
    }

    private static final int CACHED = 1000;
    private static final Map<String, List<Sql>> CACHE = new ConcurrentHashMap<>();
    private static final Set<String> PLAIN_WRITES = Set.of("INSERT", "UPDATE", "DELETE");
    private static final Set<String> ROW_BY_ROW = Set.of("IGNORE", "DUPLICATE", "CONFLICT");

    private final String text;
    private final List<String> words;
    private final Kind kind;
    private final boolean plainWrite;
    private final boolean namesSequence;

    private Sql(String text, List<String> words) {
        this.text = text;
        Refusals.check(words);
        this.kind = kindOf(words);
        if (words.indexOf("PREPARE") == 0
                && kindOf(words.subList(words.indexOf("AS") + 1, words.size())) != Kind.DATA) {
            throw Errors.unsupported("PREPARE of a statement that is no query or write", "Run the statement itself.");
        }
        this.words = kind == Kind.DATA ? List.of() : words;
        this.plainWrite = !words.isEmpty()
                && PLAIN_WRITES.contains(words.get(0))
                && words.stream().noneMatch(ROW_BY_ROW::contains)
                && Collections.indexOfSubList(words, List.of("FOR", "UPDATE")) < 0;
        this.namesSequence = words.contains("NEXT") || words.contains("NEXTVAL");
    }

    /** Returns the statements of a text, at least one, or refuses the text. */
    public static List<Sql> parse(@Nullable String text) {
        if (text == null) {
            throw DbException.getInvalidValueException("SQL", null);
        }
        if (text.length() > 2000) {
            return read(text);
        }
        List<Sql> known = CACHE.get(text);
        if (known == null) {
            known = read(text);
            if (CACHE.size() >= CACHED) {
                CACHE.clear();
            }
            CACHE.put(text, known);
        }
        return known;
    }

    /** Returns several statements as one that reads and writes rows, which H2 then runs in turn. */
    public static Sql whole(String text) {
        return new Sql(text, List.of("CALL", "NEXT"));
    }

    private static List<Sql> read(String text) {
        List<Words.Piece> pieces = Words.split(text);
        if (pieces.size() <= 1) {
            return List.of(
                    new Sql(text, pieces.isEmpty() ? List.of() : pieces.get(0).words()));
        }
        return pieces.stream()
                .map(piece -> new Sql(piece.text(), piece.words()))
                .toList();
    }

    private static Kind kindOf(List<String> words) {
        return switch (words.isEmpty() ? "" : words.get(0)) {
            case "CREATE", "DECLARE" -> createsLocalTable(words) ? Kind.SESSION : Kind.DDL;
            case "ALTER", "DROP", "COMMENT" -> Kind.DDL;
            case "TRUNCATE" -> Kind.TRUNCATE;
            case "SET", "USE", "PREPARE", "DEALLOCATE" -> Kind.SESSION;
            case "BEGIN" -> Kind.BEGIN;
            case "COMMIT" -> Kind.COMMIT;
            case "ROLLBACK" -> words.contains("TO") ? Kind.ROLLBACK_TO_SAVEPOINT : Kind.ROLLBACK;
            case "SAVEPOINT" -> Kind.SAVEPOINT;
            case "RUNSCRIPT" -> Kind.RUNSCRIPT;
            case "EXECUTE" -> words.indexOf("IMMEDIATE") == 1 ? Kind.EXECUTE_IMMEDIATE : Kind.DATA;
            case "SHUTDOWN", "CHECKPOINT", "ANALYZE" -> Kind.NOTHING;
            default -> Kind.DATA;
        };
    }

    private static boolean createsLocalTable(List<String> words) {
        return Collections.indexOfSubList(words.subList(0, Math.min(4, words.size())), List.of("LOCAL", "TEMPORARY"))
                > 0;
    }

    public String text() {
        return text;
    }

    /** Returns what follows the first few words. */
    public String textAfter(int count) {
        return Words.after(text, count);
    }

    public Kind kind() {
        return kind;
    }

    /** Tells whether H2 needs to hear of no write's outcome before the statement ends. */
    public boolean isPlainWrite() {
        return plainWrite;
    }

    public boolean namesSequence() {
        return namesSequence;
    }

    /** Tells whether a statement that is not {@link Kind#DATA} has a keyword. */
    public boolean has(String keyword) {
        return words.contains(keyword);
    }

    public boolean isAlter() {
        return words.indexOf("ALTER") == 0;
    }

    /** Returns the last word, such as a savepoint's name. */
    public String lastName() {
        return words.get(words.size() - 1).replaceFirst("^[\"`]", "");
    }
}
