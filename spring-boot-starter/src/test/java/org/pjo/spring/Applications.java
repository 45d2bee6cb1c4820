package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.pjo.spring.autoconfigure.PjoActuatorAutoConfiguration;
import org.pjo.spring.autoconfigure.PjoDataSourceAutoConfiguration;
import org.pjo.spring.autoconfigure.PjoJpaAutoConfiguration;
import org.pjo.spring.notes.Note;
import org.pjo.spring.notes.Notes;
import org.pjo.spring.notes.NotesPackage;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.ClassUtils;

/** Small applications, each with only the auto-configurations that bear on data, so that they start fast. */
final class Applications {
    static final ApplicationContextRunner BARE = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    DataSourceAutoConfiguration.class,
                    DataSourceInitializationAutoConfiguration.class,
                    JdbcTemplateAutoConfiguration.class,
                    TransactionAutoConfiguration.class,
                    DataJpaRepositoriesAutoConfiguration.class,
                    PjoDataSourceAutoConfiguration.class,
                    PjoJpaAutoConfiguration.class,
                    PjoActuatorAutoConfiguration.class))
            .withConfiguration(hibernate())
            .withPropertyValues("spring.jpa.properties.jakarta.persistence.validation.mode=none");

    static final ApplicationContextRunner NOTES = BARE.withUserConfiguration(NotesPackage.class);

    static {
        // As SpringApplication does. The JDK's own handler would write past the log that tests read.
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
    }

    private Applications() {}

    /** Named by its class, an auto-configuration loses a condition on classes that are missing. */
    private static AutoConfigurations hibernate() {
        return ClassUtils.isPresent("org.hibernate.Session", null)
                ? AutoConfigurations.of(HibernateJpaAutoConfiguration.class)
                : AutoConfigurations.of();
    }

    /** Starts the application, adds a note, and returns the text of all notes as entities and SQL both see it. */
    static List<String> add(ApplicationContextRunner application, String text) {
        List<String> texts = new ArrayList<>();
        application.run(context -> {
            Notes notes = context.getBean(Notes.class);
            notes.save(new Note(text));
            texts.addAll(notes.texts());
            assertThat(context.getBean(JdbcTemplate.class)
                            .queryForList("select body_text from note order by id", String.class))
                    .isEqualTo(texts);
        });
        return texts;
    }

    static void assertRefused(ApplicationContextRunner application, String... words) {
        application.run(context -> assertThat(context).getFailure().rootCause().hasMessageContainingAll(words));
    }
}
