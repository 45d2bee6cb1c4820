package org.pjo.spring.library;

import jakarta.persistence.LockModeType;
import jakarta.persistence.QueryHint;
import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;

public interface Authors extends JpaRepository<Author, Long> {
    Author findByFullName(String name);

    List<Author> findByAddressCity(String city);

    Page<Author> findDistinctByBooksGenre(Book.Genre genre, Pageable page);

    List<Author> findByBooksGenre(Book.Genre genre);

    Author findByBooksPagesGreaterThan(int pages);

    List<Author> findByBooksIsEmpty();

    @EntityGraph(attributePaths = "books.storedOn")
    Page<Author> findWithBooksBy(Pageable page);

    @Query("select a from Author a left join fetch a.books b where b.pages > 0 order by a.fullName")
    List<Author> fetchWithBooks();

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    @QueryHints(@QueryHint(name = "jakarta.persistence.lock.timeout", value = "0"))
    Author findLockedByFullName(String name);

    @Lock(LockModeType.OPTIMISTIC_FORCE_INCREMENT)
    Author findTouchedByFullName(String name);
}
