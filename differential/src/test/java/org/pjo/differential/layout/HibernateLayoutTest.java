package org.pjo.differential.layout;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.ImplicitJoinTableNameSource;
import org.hibernate.boot.model.naming.ImplicitNamingStrategyJpaCompliantImpl;
import org.junit.jupiter.api.Test;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** The same classes and objects give the tables and rows that Hibernate makes on H2, so that each reads the other's. */
class HibernateLayoutTest {
    /** Where PJO sets no limit or a looser one. Names, stored values and counters never differ. */
    private static final Pattern MEANT = Pattern.compile(String.join(
            "|",
            "ANIMAL.DTYPE VARCHAR.*",
            "ANNOTATEDTHINGS.BYNAME VARCHAR.*",
            "EVERYTYPE.(ABIGINTEGER|ADECIMAL|ADURATION) DECIMAL.*",
            "EVERYTYPE.BYCODE (INTEGER|SMALLINT)",
            "ODDTYPE.(ACURRENCY|ANOFFSET) VARCHAR.*",
            "(EVERYTYPE.BYTES|ODDTYPE.(APERIOD|AURI|AYEARMONTH)) BINARY.*",
            "(CAREXTRAS|OWNERNICKNAMES|OWNER(CONTACT)?PHONENUMBERS|SHAPELABELS) UNIQUE .*",
            "OWNERBOARD(.[A-Z]*(ACROSS|DOWN) INTEGER| PRIMARY KEY).*"));

    @Test
    void underTheStandardNames() throws SQLException {
        compare(Map.of());
    }

    @Test
    void underNamesFromEmbeddedPathsAndAnotherTimeZone() throws SQLException {
        compare(Map.of(
                "hibernate.implicit_naming_strategy", "component-path", "hibernate.jdbc.time_zone", "Asia/Tokyo"));
    }

    @Test
    void underSpringBootsNames() throws SQLException {
        compare(Map.of(
                "hibernate.physical_naming_strategy",
                        "org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl",
                "hibernate.implicit_naming_strategy", new JoinTablesByAttribute(),
                "pjo.naming.join-table", "attribute"));
    }

    /** The rule that Spring Boot documents for join tables. */
    @SuppressWarnings("serial")
    private static final class JoinTablesByAttribute extends ImplicitNamingStrategyJpaCompliantImpl {
        @Override
        public Identifier determineJoinTableName(ImplicitJoinTableNameSource join) {
            String attribute = join.getAssociationOwningAttributePath().getProperty();
            return Identifier.toIdentifier(join.getOwningPhysicalTableName() + "_" + attribute);
        }
    }

    private static void compare(Map<String, Object> settings) throws SQLException {
        String name = UUID.randomUUID().toString();
        try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:" + name);
                Store store = Stores.openVolatile(name, false)) {
            fill("org.hibernate.jpa.HibernatePersistenceProvider", name, settings);
            fill("org.pjo.PjoPersistenceProvider", name, settings);
            Layout theirs = H2Layout.read(connection);
            Layout ours = Layout.of(store);
            assertThat(theirs.beyond(new Layout())).hasSizeGreaterThan(400);
            assertThat(theirs.beyond(ours)).as("what only Hibernate makes").allMatch(HibernateLayoutTest::isMeant);
            assertThat(ours.beyond(theirs)).as("what only PJO makes").allMatch(HibernateLayoutTest::isMeant);
        }
    }

    private static boolean isMeant(String difference) {
        return MEANT.matcher(difference.replace("_", "")).matches();
    }

    private static void fill(String provider, String name, Map<String, Object> settings) {
        PersistenceConfiguration unit = new PersistenceConfiguration("layout")
                .provider(provider)
                .validationMode(ValidationMode.NONE)
                .properties(settings)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + name)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        Stream.concat(Values.CLASSES.stream(), Links.CLASSES.stream())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .forEach(unit::managedClass);
        try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
            factory.runInTransaction(Values::populate);
            factory.runInTransaction(Links::populate);
        }
        try (EntityManagerFactory restarted = unit.property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none")
                .createEntityManagerFactory()) {
            restarted.runInTransaction(Values::generate);
        }
    }
}
