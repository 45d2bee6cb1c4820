package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.spring.Applications.BARE;
import static org.pjo.spring.Applications.assertRefused;

import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pjo.spring.hibernate.Restricted;
import org.pjo.spring.hibernate.Stamped;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

class HibernateAnnotationsTest {
    private static ApplicationContextRunner with(Class<?> entity) {
        return BARE.withPropertyValues("spring.data.jpa.repositories.enabled=false")
                .withBean(PersistenceManagedTypes.class, () -> PersistenceManagedTypes.of(entity.getName()));
    }

    @Test
    @Tag("with-hibernate")
    void honoursTimestampsAndIgnoresHints() {
        with(Stamped.class).run(context -> {
            Stamped stamped = new Stamped();
            context.getBean(EntityManagerFactory.class).runInTransaction(manager -> manager.persist(stamped));
            assertThat(stamped.stamps()).doesNotContainNull();
        });
    }

    @Test
    void neverIgnoresOneThatChangesResults() {
        assertRefused(with(Restricted.class), "Formula", "Restricted");
    }

    @Test
    @Tag("without-hibernate")
    void refusesAnnotationsThatTheJvmWouldDrop() {
        assertRefused(with(Stamped.class), "CreationTimestamp", "hibernate-core");
    }
}
