package org.pjo.differential;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.query.QueryPlan;

/**
 * Jazzer's target. Any text must be refused as an invalid query, or else be planned and then run or fail with a
 * {@link PersistenceException}.
 */
public final class QueryFuzzer {
    private static final int GENERATED_SEEDS = 300;
    private static final int TIMEOUT_MILLIS = 200;

    private static final Pattern CHANGE = Pattern.compile("(?is)(\\s|/\\*.*?\\*/|[\\u00A0\\uFEFF])*+(update|delete).*");

    /** A constructor of some other class could open a file or a socket. */
    private static final Pattern FOREIGN_CONSTRUCTOR =
            Pattern.compile("(?i)new(?! (map|list|org\\.pjo\\.differential\\.model\\.Views\\$\\w+)\\()");

    private static Database database;

    private QueryFuzzer() {}

    /** Opens the database, and writes the first inputs and the dictionary to the directory that is the only argument. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        database = Database.pjo(0);
        List<String> seeds =
                new ArrayList<>(Idioms.all().stream().map(Case::text).toList());
        for (int seed = 0; seed < GENERATED_SEEDS; seed++) {
            seeds.add(new Generator(seed).generate().avoiding(List.of()).text());
        }
        Path corpus = Files.createDirectories(Path.of(arguments[0], "corpus"));
        for (int i = 0; i < seeds.size(); i++) {
            Files.writeString(corpus.resolve("seed-" + i), seeds.get(i));
        }
        Stream<String> words = Pattern.compile("\\.?[A-Za-z_]{2,}[( ]?")
                .matcher(String.join("\n", seeds))
                .results()
                .map(MatchResult::group);
        Files.write(
                Path.of(arguments[0], "words"),
                words.distinct().map(word -> '"' + word + '"').toList());
    }

    public static void fuzzerTestOneInput(byte[] input) {
        check(database, new String(input, UTF_8));
    }

    static void check(Database database, String text) {
        try (EntityManager manager = database.manager()) {
            Query query;
            try {
                query = manager.createQuery(text);
            } catch (InvalidQueryException e) {
                return;
            }

            if (!FOREIGN_CONSTRUCTOR.matcher(text).find()) {
                run(manager, query, CHANGE.matcher(text).matches());
            }
        }
    }

    private static void run(EntityManager manager, Query query, boolean change) {
        manager.getTransaction().begin();
        try {
            for (Parameter<?> parameter : query.getParameters()) {
                bind(query, parameter);
            }
            query.setTimeout(TIMEOUT_MILLIS).unwrap(QueryPlan.class).describe();
            if (change) {
                query.executeUpdate();
            } else {
                query.getResultList();
            }
        } catch (PersistenceException e) {
            Throwable cause = e.getCause();
            if (cause instanceof NullPointerException
                    || cause instanceof ClassCastException
                    || cause instanceof IndexOutOfBoundsException) {
                throw e;
            }
        } finally {
            manager.getTransaction().rollback();
        }
    }

    /** Gives a parameter a value of its type, or else null. */
    private static void bind(Query query, Parameter<?> parameter) {
        Object value = Idioms.VALUES.stream()
                .filter(parameter.getParameterType()::isInstance)
                .findFirst()
                .orElse(null);
        if (parameter.getName() == null) {
            query.setParameter(parameter.getPosition(), value);
        } else {
            query.setParameter(parameter.getName(), value);
        }
    }
}
