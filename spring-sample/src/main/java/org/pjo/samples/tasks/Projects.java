package org.pjo.samples.tasks;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface Projects extends JpaRepository<Project, Long> {
    /** A project, with the number of its tasks that are not done. */
    record Progress(Long id, String name, long open) {}

    @Query("select p.id, p.name, count(t) from Project p left join p.tasks t on t.done = false"
            + " group by p.id, p.name order by p.name")
    List<Progress> progress();
}
