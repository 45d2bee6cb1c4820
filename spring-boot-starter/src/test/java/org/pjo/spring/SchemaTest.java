package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.spring.Applications.NOTES;
import static org.pjo.spring.Applications.add;
import static org.pjo.spring.Applications.assertRefused;

import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.spring.garage.Car;
import org.pjo.spring.garage.Driver;
import org.pjo.spring.notes.Note;
import org.pjo.spring.notes.Notes;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.liquibase.autoconfigure.LiquibaseAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

class SchemaTest {
    private static final String DDL = "spring.jpa.hibernate.ddl-auto=";
    private static final String SCHEMA = "spring.sql.init.schema-locations=classpath:notes/V1__schema.sql";
    private static final String DATA = "spring.sql.init.data-locations=classpath:notes/V2__data.sql";
    private static final String DEFERRED = "spring.jpa.defer-datasource-initialization=true";

    @TempDir
    private Path directory;

    private ApplicationContextRunner inFiles(String... properties) {
        return NOTES.withPropertyValues("pjo.heap=" + directory, "pjo.durability=process")
                .withPropertyValues(properties);
    }

    @Test
    void obeysDdlAuto() {
        assertRefused(inFiles(DDL + "validate"), "note");
        add(inFiles(DDL + "update"), "first");
        assertThat(add(inFiles(DDL + "validate"), "second")).hasSize(2);
        assertThat(add(inFiles(DDL + "create"), "third")).containsExactly("third");
        assertThat(add(inFiles(DDL + "none"), "fourth")).hasSize(2);
        assertThat(add(inFiles(DDL + "create-drop"), "fifth")).containsExactly("fifth");
        inFiles(DDL + "none")
                .run(context ->
                        assertThatThrownBy(context.getBean(Notes.class)::count).hasMessageContaining("note"));
    }

    @Test
    void withSchemaGenerationOffAHeapThatLacksAColumnIsRefused() {
        inFiles(DDL + "none")
                .run(context -> context.getBean(JdbcTemplate.class).execute("create table note (id int primary key)"));
        assertRefused(inFiles(DDL + "none"), "body_text", "Schema generation is off");
    }

    @Test
    void scriptsRunByThemselvesBeforeTheFactoryAndTheirColumnsRule() {
        NOTES.withPropertyValues(DDL + "none", SCHEMA, DATA).run(context -> {
            Notes notes = context.getBean(Notes.class);
            assertThat(notes.findByBodyTextStartingWith("SCRIPT")).hasSize(1);
            assertThat(notes.save(new Note("new")).getId()).isEqualTo(2);
        });
    }

    @Test
    void deferredScriptsMayFillTheTablesOrMakeThem() {
        assertThat(add(NOTES.withPropertyValues(DEFERRED, DATA), "new")).containsExactly("Scripted", "new");
        assertThat(add(NOTES.withPropertyValues(DEFERRED, DDL + "none", SCHEMA, DATA), "new"))
                .containsExactly("Scripted", "new");
    }

    @Test
    void scriptsWrittenForAnEmptyDatabaseFillANewHeapOnce() {
        add(inFiles(SCHEMA, DATA), "first");
        assertThat(add(inFiles(SCHEMA, DATA), "second")).containsExactly("Scripted", "first", "second");
    }

    @Test
    void importFilesRunAfterTheTablesAreMade() {
        assertThat(add(
                        NOTES.withPropertyValues(
                                "spring.jpa.properties.hibernate.hbm2ddl.import_files=notes/lines.sql,/notes/V2__data.sql"),
                        "new"))
                .containsExactly("one; line", "each", "Scripted", "new");
    }

    @Test
    void followsTheNamingStrategy() {
        NOTES.withPropertyValues(
                        "spring.jpa.hibernate.naming.physical-strategy=org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl")
                .run(context -> {
                    context.getBean(Notes.class).save(new Note("as written"));
                    assertThat(context.getBean(JdbcTemplate.class)
                                    .queryForObject("select bodyText from Note", String.class))
                            .isEqualTo("as written");
                });
    }

    @Test
    void flywayMigratesOnce() {
        ApplicationContextRunner application = inFiles("spring.flyway.locations=classpath:notes,classpath:{vendor}")
                .withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class));
        add(application, "first");
        assertThat(add(application, "second")).containsExactly("Scripted", "For H2", "first", "second");
    }

    @Test
    void flywayWithAUrlOfItsOwnReachesTheSameHeap() {
        ApplicationContextRunner application = NOTES.withConfiguration(
                        AutoConfigurations.of(FlywayAutoConfiguration.class))
                .withPropertyValues(
                        DDL + "validate",
                        "spring.datasource.url=jdbc:h2:mem:migrated",
                        "spring.flyway.url=jdbc:h2:mem:migrated",
                        "spring.flyway.locations=classpath:notes");
        assertThat(add(application, "new")).containsExactly("Scripted", "new");
    }

    @Test
    void liquibaseMigratesOnce() {
        ApplicationContextRunner application = inFiles(
                        "spring.liquibase.change-log=classpath:notes/changes.yaml",
                        "spring.liquibase.analytics-enabled=false")
                .withConfiguration(AutoConfigurations.of(LiquibaseAutoConfiguration.class));
        add(application, "first");
        assertThat(add(application.withPropertyValues("spring.liquibase.user=sa"), "second"))
                .containsExactly("Changed", "first", "second");
    }

    @Test
    void finalCollectionsBindToAScriptsColumnOrderAndToAJoinTableWithNoKey() {
        Applications.BARE
                .withPropertyValues(
                        DDL + "none",
                        "spring.sql.init.schema-locations=classpath:garage/schema.sql",
                        "spring.data.jpa.repositories.enabled=false")
                .withBean(
                        PersistenceManagedTypes.class,
                        () -> PersistenceManagedTypes.of(Driver.class.getName(), Car.class.getName()))
                .run(context -> {
                    EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);
                    Driver detached = factory.callInTransaction(manager -> manager.find(Driver.class, 1));
                    detached.kept().add(new Car("A"));
                    detached.borrowed().add(detached.kept().get(0));
                    factory.runInTransaction(manager -> manager.merge(detached));

                    Driver stored = factory.callInTransaction(manager -> manager.find(Driver.class, 1));
                    assertThat(stored.kept()).map(Car::toString).containsExactly("3:A", "1:M");
                    assertThat(stored.borrowed()).map(Car::toString).containsExactlyInAnyOrder("1:M", "2:Z");
                });
    }
}
