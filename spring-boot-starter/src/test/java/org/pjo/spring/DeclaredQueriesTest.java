package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pjo.spring.library.Book;
import org.pjo.spring.library.Books;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.JpaSort;

class DeclaredQueriesTest extends LibraryContext {
    @Test
    void runsCommonHql() {
        assertThat(books.countIn(1949)).isEqualTo(1);
        assertThat(books.longest().getTitle()).isEqualTo("Emma");
        assertThat(books.hasOtherEssay(120)).isTrue();
    }

    @Test
    void pagesAndSortsAQueryWithNoAlias() {
        List<Book.Genre> novels = List.of(Book.Genre.NOVEL);
        Page<Book> page = books.search(null, novels, PageRequest.of(0, 2, Sort.by("title")));
        assertThat(titles(page)).containsExactly("1984", "Emma");
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(titles(books.search("suas", novels, Pageable.unpaged()))).containsExactly("Persuasion");
    }

    @Test
    void countsDistinctPairs() {
        assertThat(books.pairs(PageRequest.of(0, 1)).getTotalElements()).isEqualTo(3);
    }

    @Test
    void takesExpressionsAndSortsByFunctions() {
        assertThat(titles(books.thickerThan(
                        books.findByTitle("Why I Write"),
                        JpaSort.unsafe("length(b.title)").and(Sort.by("pages", "title")))))
                .containsExactly("1984", "Emma", "100% Proof", "Persuasion");
    }

    @Test
    void returnsEachRootOfAFetchJoinOnce() {
        assertThat(authors.fetchWithBooks())
                .extracting(author -> author.getBooks().size())
                .containsExactly(3, 2);
    }

    @Test
    void projectsByAliasAndByPosition() {
        assertThat(books.thin()).extracting(Books.Titled::getTitle).containsExactly("Why I Write");
        assertThat(books.thinSummaries()).containsExactly(new Books.Summary("Why I Write", 120));
    }

    @Test
    void pagesANamedQuery() {
        Page<Book> page = books.longerThan(200, PageRequest.of(1, 2));
        assertThat(titles(page)).containsExactly("1984", "Emma");
        assertThat(page.getTotalElements()).isEqualTo(4);
    }

    @Test
    void modifiesInBulk() {
        transaction.executeWithoutResult(status -> {
            books.findByTitle("Emma").setPages(500);
            assertThat(books.lengthen("Jane Austen", 10)).isEqualTo(2);
            assertThat(books.findByTitle("Emma").getPages()).isEqualTo(510);
        });
    }

    @Test
    void pagesAndSortsANativeQuery() {
        Page<Book> page = books.nativeByGenre(
                "NOVEL", PageRequest.of(0, 2, Sort.by("published_on").descending()));
        assertThat(titles(page)).containsExactly("1984", "Persuasion");
        assertThat(page.getTotalElements()).isEqualTo(3);
    }

    @Test
    void projectsNativeQueries() {
        List<String> two = List.of("Emma", "1984");
        assertThat(books.nativeTitled(two, null))
                .extracting(Books.Titled::getPages)
                .containsExactly(328, 474);
        assertThat(books.nativeTitled(two, 400))
                .extracting(Books.Titled::getTitle)
                .containsExactly("Emma");
        assertThat(books.nativeSummaries()).containsExactly(new Books.Summary("Why I Write", 120));
    }

    @Test
    void runsNamedAndModifyingNativeQueries() {
        assertThat(books.nativeRename("Essays", 120)).isEqualTo(1);
        assertThat(titles(books.shorterThan(200))).containsExactly("Essays");
    }
}
