package org.pjo.samples.tasks;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;

interface Tasks extends JpaRepository<Task, Long> {
    Page<Task> findByDoneFalseAndTitleContainingIgnoreCase(String words, Pageable page);
}
