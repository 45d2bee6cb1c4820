package org.pjo.differential;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import jakarta.persistence.ValidationMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.pjo.differential.Case.Style;
import org.pjo.differential.model.Company;

/** One provider with seeded data. */
final class Database implements AutoCloseable {
    /** Held here, since the logging framework forgets the level of a logger that nothing refers to. */
    private static final Logger PEER_LOG = Logger.getLogger("org.hibernate");

    private static final Pattern PARAMETER = Pattern.compile(":(p\\d+)");

    /** Keywords and functions: the words of two letters or more that are in no path or string. */
    private static final Pattern KEYWORD = Pattern.compile(
            "(?<=^|[ (])([a-z_]{2,}(?=\\()|select|distinct|from|where|and|or|not"
                    + "|in|is|null|join|left|on|as|order|group|by|having|desc|case|when|then|else|end|like|exists|update|set|delete)\\b");

    private final EntityManagerFactory factory;
    private final Rendering rendering;

    private Database(PersistenceConfiguration configuration, long seed) {
        Company.CLASSES.forEach(configuration::managedClass);
        this.factory = configuration
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + UUID.randomUUID())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        this.rendering = new Rendering(factory.getPersistenceUnitUtil());
        factory.runInTransaction(new Company(new Random(seed))::populate);
    }

    static Database pjo(long seed) {
        return new Database(new PersistenceConfiguration("pjo").provider("org.pjo.PjoPersistenceProvider"), seed);
    }

    static Database hibernate(long seed) {
        PEER_LOG.setLevel(Level.OFF);
        return new Database(
                new PersistenceConfiguration("peer")
                        .provider("org.hibernate.jpa.HibernatePersistenceProvider")
                        .property("hibernate.query.plan_cache_max_size", "64"),
                seed);
    }

    EntityManager manager() {
        return factory.createEntityManager();
    }

    /** Runs a statement in a transaction that is rolled back, and returns its rows as text. */
    List<String> answer(Case statement) {
        try (EntityManager manager = factory.createEntityManager()) {
            manager.getTransaction().begin();
            try {
                Query query = create(manager, statement);
                if (statement.audit() != null) {
                    int changed = statement.selectsWhatToDelete()
                            ? manager.createQuery("delete from Asset where id in :ids")
                                    .setParameter("ids", query.getResultList())
                                    .executeUpdate()
                            : query.executeUpdate();
                    List<String> rows = rows(manager.createQuery(statement.audit()), statement);
                    rows.add(0, changed + " changed");
                    return rows;
                }
                Case.Page page = statement.page();
                if (page.first() > 0) {
                    query.setFirstResult(page.first());
                }
                return rows(page.max() < 0 ? query : query.setMaxResults(page.max()), statement);
            } finally {
                manager.getTransaction().rollback();
            }
        }
    }

    private Query create(EntityManager manager, Case statement) {
        String text = statement.avoiding(List.of()).text();
        List<String> names = PARAMETER
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
        boolean numbered = statement.style() == Style.NUMBERED_PARAMETERS;
        if (numbered) {
            text = PARAMETER.matcher(text).replaceAll(match -> "?" + (names.indexOf(match.group(1)) + 1));
        } else if (statement.style() == Style.UPPER_CASE) {
            text = KEYWORD.matcher(text).replaceAll(match -> match.group().toUpperCase(Locale.ROOT));
        }
        Query query =
                statement.style() == Style.TUPLES ? manager.createQuery(text, Tuple.class) : manager.createQuery(text);
        for (String name : names) {
            Object value = resolve(manager, statement.parameters().get(name));
            query = numbered ? query.setParameter(names.indexOf(name) + 1, value) : query.setParameter(name, value);
        }
        return query;
    }

    private static Object resolve(EntityManager manager, Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(element -> resolve(manager, element)).toList();
        }
        return value instanceof Case.Reference entity
                ? Hibernate.unproxy(manager.find(entity.type(), entity.id()))
                : value;
    }

    private List<String> rows(Query query, Case statement) {
        List<String> rows = new ArrayList<>();
        try (Stream<?> results =
                statement.style() == Style.STREAM ? query.getResultStream() : query.getResultList().stream()) {
            results.forEach(row -> rows.add(rendering.show(row)
                    + (statement.fetched() == null ? "" : " fetched " + rendering.fetched(row, statement.fetched()))));
        }
        if (!statement.page().ordered()) {
            Collections.sort(rows);
        }
        return rows;
    }

    @Override
    public void close() {
        factory.close();
    }
}
