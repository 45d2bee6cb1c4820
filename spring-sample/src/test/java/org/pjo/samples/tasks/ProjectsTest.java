package org.pjo.samples.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.jpa.test.autoconfigure.TestEntityManager;

@DataJpaTest(showSql = false)
class ProjectsTest {
    @Test
    void aProjectWithNoTasksHasNoneOpen(@Autowired TestEntityManager entities, @Autowired Projects projects) {
        Project empty = entities.persist(new Project("Attic"));
        Project busy = entities.persist(new Project("Boat"));
        entities.persist(new Task(busy, "Paint", LocalDate.of(2030, 1, 1)));
        assertThat(projects.progress())
                .containsExactly(
                        new Projects.Progress(empty.getId(), "Attic", 0),
                        new Projects.Progress(busy.getId(), "Boat", 1));
    }
}
