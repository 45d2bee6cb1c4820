package org.pjo.differential.application;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Applications that lean on Hibernate's ways of mapping see the same on PJO. */
class ApplicationTest {
    @Test
    void webShop() {
        compare(
                WebShop.class,
                WebShop::use,
                Map.of(
                        "hibernate.jdbc.time_zone", "Asia/Tokyo",
                        "hibernate.physical_naming_strategy",
                                "org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl"));
    }

    @Test
    void ledgerOnAnOldSchema() {
        compare(Ledger.class, Ledger::use, Map.of("hibernate.id.db_structure_naming_strategy", "legacy"));
    }

    @Test
    void school() {
        compare(School.class, School::use, Map.of());
    }

    private static void compare(Class<?> model, Consumer<Session> use, Map<String, Object> settings) {
        List<String> expected = run("org.hibernate.jpa.HibernatePersistenceProvider", model, use, settings);
        assertThat(expected).hasSizeGreaterThan(5);
        assertThat(run("org.pjo.PjoPersistenceProvider", model, use, settings)).containsExactlyElementsOf(expected);
    }

    private static List<String> run(
            String provider, Class<?> model, Consumer<Session> use, Map<String, Object> settings) {
        PersistenceConfiguration unit = new PersistenceConfiguration(model.getSimpleName())
                .provider(provider)
                .validationMode(ValidationMode.NONE)
                .properties(settings)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + UUID.randomUUID())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        Stream.of(model.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class) || type.isAnnotationPresent(Converter.class))
                .forEach(unit::managedClass);
        try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
            Session session = new Session(factory);
            use.accept(session);
            return session.seen();
        }
    }
}
