package org.pjo.spring;

import jakarta.persistence.EntityManager;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.pjo.spring.library.Author;
import org.pjo.spring.library.Authors;
import org.pjo.spring.library.Book;
import org.pjo.spring.library.Books;
import org.pjo.spring.library.Library;
import org.pjo.spring.library.Shelf;
import org.pjo.spring.library.Shelves;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.data.util.Streamable;
import org.springframework.transaction.support.TransactionTemplate;

/** One application context for many tests, each of which starts from the same three authors and five books. */
@SpringBootTest(classes = Library.class)
abstract class LibraryContext {
    @Autowired
    Authors authors;

    @Autowired
    Books books;

    @Autowired
    Shelves shelves;

    @Autowired
    EntityManager manager;

    @Autowired
    TransactionTemplate transaction;

    @BeforeEach
    void fill() {
        authors.deleteAll();
        shelves.deleteAllInBatch();
        Author austen = new Author("Jane Austen", "Bath");
        austen.write("Emma", Book.Genre.NOVEL, 474, LocalDate.of(1815, 12, 23)).setIsbn("14143");
        austen.write("Persuasion", Book.Genre.NOVEL, 249, LocalDate.of(1817, 12, 20));
        Author orwell = new Author("George Orwell", "London");
        orwell.write("1984", Book.Genre.NOVEL, 328, LocalDate.of(1949, 6, 8))
                .getStoredOn()
                .add(new Shelf("hall", 1));
        orwell.write("Why I Write", Book.Genre.ESSAY, 120, LocalDate.of(1946, 6, 1));
        orwell.write("100% Proof", Book.Genre.ESSAY, 249, null);
        authors.saveAll(List.of(austen, orwell, new Author("Emily Bronte", "Haworth")));
    }

    static List<String> titles(Iterable<Book> found) {
        return Streamable.of(found).map(Book::getTitle).toList();
    }
}
