package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pjo.spring.library.Author;
import org.pjo.spring.library.Book;
import org.pjo.spring.library.Books;
import org.pjo.spring.library.Shelf;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.support.WindowIterator;

class DerivedQueriesTest extends LibraryContext {
    @Test
    void followsPathsIntoReferencesEmbeddablesAndCollections() {
        Author austen = authors.findByAddressCity("Bath").get(0);
        assertThat(titles(books.findByAuthorId(austen.getId()))).containsExactly("Emma", "Persuasion");
        assertThat(authors.findByBooksIsEmpty()).extracting(Author::getFullName).containsExactly("Emily Bronte");
        assertThat(authors.findDistinctByBooksGenre(Book.Genre.NOVEL, PageRequest.of(0, 1))
                        .getTotalElements())
                .isEqualTo(2);
    }

    @Test
    void returnsAnEntityOnceThoughAJoinRepeatsIt() {
        assertThat(authors.findByBooksGenre(Book.Genre.NOVEL))
                .extracting(Author::getFullName)
                .containsExactlyInAnyOrder("Jane Austen", "George Orwell");
        assertThat(manager.createQuery("select b.author from Book b", Author.class)
                        .getResultList())
                .hasSize(2);
        assertThat(manager.createQuery("select a from Author a join a.books b where b.genre = 'ESSAY'", Author.class)
                        .getSingleResult()
                        .getFullName())
                .isEqualTo("George Orwell");
        assertThatThrownBy(() -> authors.findByBooksPagesGreaterThan(200))
                .isInstanceOf(IncorrectResultSizeDataAccessException.class);
        assertThat(manager.createQuery("select b.genre from Book b", Book.Genre.class)
                        .getResultList())
                .hasSize(5);
    }

    @Test
    void escapesWildcards() {
        assertThat(titles(books.findByTitleContainingIgnoreCase("% p"))).containsExactly("100% Proof");
        assertThat(books.findByTitleContainingIgnoreCase("_")).isEmpty();
    }

    @Test
    void takesEmptyListsAndNulls() {
        assertThat(books.findByTitleIn(List.of())).isEmpty();
        assertThat(books.findByTitleNotIn(List.of())).hasSize(5);
        assertThat(books.findByTitle(null)).isNull();
        assertThat(titles(books.findByPagesBetweenOrPublishedOnIsNull(300, 400)))
                .containsExactly("1984", "100% Proof");
    }

    @Test
    void sortsAndLimits() {
        Sort newest = Sort.by(Sort.Order.desc("publishedOn").nullsLast());
        assertThat(titles(books.findByAuthorFullName("George Orwell", newest, Limit.of(2))))
                .containsExactly("1984", "Why I Write");
        assertThat(titles(books.findTop2ByOrderByPagesDesc())).containsExactly("Emma", "1984");
        assertThat(titles(books.findAll(Sort.by("author.fullName", "title")))).startsWith("100% Proof", "1984");
    }

    @Test
    void returnsRowsInIdOrderWhenNothingOrdersThem() {
        assertThat(books.findAll()).extracting(Book::getId).hasSize(5).isSorted();
    }

    @Test
    void pagesAndSlices() {
        Page<Book> page = books.findByPagesGreaterThan(200, PageRequest.of(1, 2, Sort.by("pages", "title")));
        assertThat(titles(page)).containsExactly("1984", "Emma");
        assertThat(page.getTotalElements()).isEqualTo(4);
        Slice<Books.Summary> slice = books.findByPagesLessThan(300, PageRequest.of(0, 1, Sort.by("pages")));
        assertThat(slice).containsExactly(new Books.Summary("Why I Write", 120));
        assertThat(slice.hasNext()).isTrue();
    }

    @Test
    void scrollsByKeysetAcrossEqualValues() {
        List<Book> all = new ArrayList<>();
        WindowIterator.of(books::findFirst2ByOrderByPagesDesc)
                .startingAt(ScrollPosition.keyset())
                .forEachRemaining(all::add);
        assertThat(titles(all)).containsExactly("Emma", "1984", "Persuasion", "100% Proof", "Why I Write");
    }

    @Test
    void handlesCompositeIds() {
        shelves.saveAll(List.of(new Shelf("hall", 2), new Shelf("hall", 3), new Shelf("attic", 4)));
        assertThat(shelves.existsById(new Shelf.Key("hall", 3))).isTrue();
        assertThat(shelves.findAllById(List.of(new Shelf.Key("attic", 4), new Shelf.Key("attic", 1))))
                .hasSize(1);
        assertThat(shelves.findDistinctByRoom("hall", PageRequest.of(0, 2)).getTotalElements())
                .isEqualTo(3);
        Window<Shelf> first = shelves.findFirst2ByOrderByRoom(ScrollPosition.keyset());
        assertThat(shelves.findFirst2ByOrderByRoom(first.positionAt(1)))
                .extracting(Shelf::getPosition)
                .containsExactly(2, 3);
    }

    @Test
    void streamsInATransaction() {
        List<String> essays = transaction.execute(status -> {
            try (Stream<Book> stream = books.streamByGenre(Book.Genre.ESSAY)) {
                return stream.map(book -> book.getAuthor().getFullName()).toList();
            }
        });
        assertThat(essays).containsExactly("George Orwell", "George Orwell");
    }

    @Test
    void projectsOntoInterfacesAndRecords() {
        assertThat(books.findByTitle("Emma", Books.Summary.class)).isEqualTo(new Books.Summary("Emma", 474));
        assertThat(books.findByTitle("Emma", Books.Titled.class).getPages()).isEqualTo(474);
        assertThat(books.findByTitle("Emma", Books.Credited.class).getAuthor().getFullName())
                .isEqualTo("Jane Austen");
    }

    @Test
    void countsTestsAndDeletes() {
        assertThat(books.existsByIsbn("14143")).isTrue();
        assertThat(books.existsByIsbn("0")).isFalse();
        assertThat(books.deleteByGenre(Book.Genre.ESSAY)).isEqualTo(2);
        assertThat(books.countByGenre(Book.Genre.ESSAY)).isZero();
        assertThat(books.count()).isEqualTo(3);
    }

    @Test
    void deletesThousandsInOneBatch() {
        List<Author> many = authors.saveAll(IntStream.range(0, 3000)
                .mapToObj(i -> new Author("Ghost " + i, "Leeds"))
                .toList());
        authors.deleteAllInBatch(many.subList(1, many.size()));
        assertThat(authors.findByAddressCity("Leeds")).hasSize(1);
        authors.deleteAllByIdInBatch(List.of(many.get(0).getId()));
        assertThat(authors.count()).isEqualTo(3);
    }

    @Test
    void fetchesEntityGraphs() {
        assertThat(books.findWithAuthorByTitle("Emma").getAuthor().getFullName())
                .isEqualTo("Jane Austen");
        Page<Author> page = authors.findWithBooksBy(PageRequest.of(1, 1, Sort.by("fullName")));
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(page.getContent().get(0).getBooks())
                .hasSize(3)
                .flatExtracting(Book::getStoredOn)
                .hasSize(1);
    }
}
