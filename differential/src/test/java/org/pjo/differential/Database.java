package org.pjo.differential;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Query;
import jakarta.persistence.ValidationMode;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Date;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.hibernate.Hibernate;
import org.pjo.differential.model.Address;
import org.pjo.differential.model.Company;

/** One provider with the seeded data. It gives answers as text, so that those of two providers can be compared. */
final class Database implements AutoCloseable {
    /** Floating-point results may differ in their last digits. */
    private static final MathContext DIGITS = new MathContext(11);

    private final EntityManagerFactory factory;

    private Database(PersistenceConfiguration configuration, long seed) {
        Company.CLASSES.forEach(configuration::managedClass);
        factory = configuration
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + UUID.randomUUID())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory();
        factory.runInTransaction(new Company(new Random(seed))::populate);
    }

    static Database pjo(long seed) {
        return new Database(new PersistenceConfiguration("pjo").provider("org.pjo.PjoPersistenceProvider"), seed);
    }

    static Database hibernate(long seed) {
        return new Database(
                new PersistenceConfiguration("peer")
                        .provider("org.hibernate.jpa.HibernatePersistenceProvider")
                        .property("hibernate.query.plan_cache_max_size", "64"),
                seed);
    }

    /** Runs a statement in a transaction that is rolled back. */
    List<String> answer(Case statement) {
        try (EntityManager manager = factory.createEntityManager()) {
            manager.getTransaction().begin();
            try {
                Query query = manager.createQuery(statement.text());
                statement.parameters().forEach(query::setParameter);
                if (statement.audit() != null) {
                    int changed = query.executeUpdate();
                    List<String> rows = rows(manager.createQuery(statement.audit()), statement);
                    rows.add(0, changed + " changed");
                    return rows;
                }
                if (statement.first() > 0) {
                    query.setFirstResult(statement.first());
                }
                return rows(statement.max() < 0 ? query : query.setMaxResults(statement.max()), statement);
            } finally {
                manager.getTransaction().rollback();
            }
        }
    }

    private List<String> rows(Query query, Case statement) {
        List<String> rows = new ArrayList<>();
        for (Object row : query.getResultList()) {
            rows.add(show(row) + (statement.fetched() == null ? "" : " fetched " + fetched(row, statement.fetched())));
        }
        if (!statement.ordered()) {
            Collections.sort(rows);
        }
        return rows;
    }

    private String fetched(Object entity, String attribute) {
        return factory.getPersistenceUnitUtil().isLoaded(entity, attribute) ? show(field(entity, attribute)) : "nothing";
    }

    private String show(Object value) {
        if (value == null || value instanceof Class<?>) {
            return String.valueOf(value);
        } else if (value instanceof String) {
            return "'" + value + "'";
        } else if (value instanceof Object[] row) {
            return Arrays.stream(row).map(this::show).toList().toString();
        } else if (value instanceof Collection<?> elements) {
            return elements.stream().map(this::show).sorted().toList().toString();
        } else if (value instanceof Map<?, ?> map) {
            return show(map.entrySet().stream().map(entry -> new Object[] {entry.getKey(), entry.getValue()}).toList());
        } else if (value instanceof Number) {
            return new BigDecimal(value.toString()).round(DIGITS).stripTrailingZeros().toPlainString();
        } else if (value instanceof Date date) {
            return date.toLocalDate().toString();
        } else if (value instanceof Timestamp timestamp) {
            return timestamp.toLocalDateTime().toString();
        } else if (value instanceof Address) {
            return show(new Object[] {field(value, "city"), field(value, "zip")});
        }
        Class<?> type = Hibernate.unproxy(value).getClass();
        while (type != null && !type.isAnnotationPresent(Entity.class)) {
            type = type.getSuperclass();
        }
        return type == null ? value.toString() : type.getSimpleName() + "#" + factory.getPersistenceUnitUtil().getIdentifier(value);
    }

    private static Object field(Object owner, String name) {
        Object target = Hibernate.unproxy(owner);
        for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name) && field.trySetAccessible()) {
                    try {
                        return field.get(target);
                    } catch (IllegalAccessException e) {
                        throw new IllegalStateException(e);
                    }
                }
            }
        }
        throw new IllegalArgumentException(name);
    }

    @Override
    public void close() {
        factory.close();
    }
}
