package org.pjo.spring.library;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Shelves extends JpaRepository<Shelf, Shelf.Key> {
    Page<Shelf> findDistinctByRoom(String room, Pageable page);

    Window<Shelf> findFirst2ByOrderByRoom(ScrollPosition position);
}
