package org.pjo.spring.notes;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

public interface Notes extends JpaRepository<Note, Integer> {
    Note numbered(int id);

    @Query("select bodyText from Note order by id limit 10")
    List<String> texts();

    List<Note> findByBodyTextStartingWith(String start);
}
