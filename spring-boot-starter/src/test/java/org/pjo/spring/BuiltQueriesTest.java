package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.querydsl.core.types.Projections;
import com.querydsl.core.types.dsl.NumberPath;
import com.querydsl.core.types.dsl.PathBuilder;
import com.querydsl.jpa.impl.JPAQueryFactory;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pjo.spring.library.Author;
import org.pjo.spring.library.Book;
import org.pjo.spring.library.Books;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.PredicateSpecification;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.domain.UpdateSpecification;

/** Specifications, query by example and Querydsl. */
class BuiltQueriesTest extends LibraryContext {
    private static final Specification<Book> BY_ORWELL = (book, query, builder) ->
            builder.like(builder.lower(book.join("author").get("fullName")), "%orwell");
    private static final Specification<Book> NOVELS =
            (book, query, builder) -> builder.equal(book.get("genre"), Book.Genre.NOVEL);
    private static final PathBuilder<Book> BOOK = new PathBuilder<>(Book.class, "book");
    private static final NumberPath<Integer> PAGES = BOOK.getNumber("pages", Integer.class);

    @Test
    void combinesAndPagesSpecifications() {
        Page<Book> page =
                books.findAll(BY_ORWELL.and(Specification.not(NOVELS)), PageRequest.of(0, 1, Sort.by("pages")));
        assertThat(titles(page)).containsExactly("Why I Write");
        assertThat(page.getTotalElements()).isEqualTo(2);
        assertThat(books.exists(BY_ORWELL.and(NOVELS))).isTrue();
        assertThat(books.count(Specification.unrestricted())).isEqualTo(5);
    }

    @Test
    void runsASpecificationWithASubquery() {
        Specification<Book> aboveAverage = (book, query, builder) -> {
            Subquery<Double> average = query.subquery(Double.class);
            average.select(builder.avg(average.from(Book.class).get("pages")));
            return builder.gt(book.get("pages"), average);
        };
        assertThat(titles(books.findAll(aboveAverage))).containsExactly("Emma", "1984");
    }

    @Test
    void projectsAndScrollsFluently() {
        List<Books.Summary> summaries = books.findBy(
                NOVELS,
                query -> query.as(Books.Summary.class)
                        .sortBy(Sort.by("pages"))
                        .limit(1)
                        .all());
        assertThat(summaries).containsExactly(new Books.Summary("Persuasion", 249));
        Window<Book> first = books.findBy(
                NOVELS, query -> query.sortBy(Sort.by("title")).limit(2).scroll(ScrollPosition.keyset()));
        Window<Book> second = books.findBy(
                NOVELS, query -> query.sortBy(Sort.by("title")).limit(2).scroll(first.positionAt(1)));
        assertThat(titles(second)).containsExactly("Persuasion");
    }

    @Test
    void updatesAndDeletesBySpecification() {
        UpdateSpecification<Book> shorten = UpdateSpecification.<Book>update(
                        (book, update, builder) -> update.set("pages", 1))
                .where((book, builder) -> builder.equal(book.get("genre"), Book.Genre.ESSAY));
        assertThat(books.update(shorten)).isEqualTo(2);
        PredicateSpecification<Book> onePage = (book, builder) -> builder.equal(book.get("pages"), 1);
        assertThat(books.delete(onePage)).isEqualTo(2);
    }

    @Test
    void queriesByExample() {
        ExampleMatcher loosely =
                ExampleMatcher.matching().withIgnoreCase().withStringMatcher(ExampleMatcher.StringMatcher.CONTAINING);
        assertThat(authors.findAll(Example.of(new Author("E", "ba"), loosely)))
                .extracting(Author::getFullName)
                .containsExactly("Jane Austen");
    }

    @Test
    void runsQuerydslPredicates() {
        Page<Book> page = books.findAll(
                BOOK.getString("title").containsIgnoreCase("%").or(PAGES.gt(300)),
                PageRequest.of(0, 2, Sort.by("author.fullName", "title")));
        assertThat(titles(page)).containsExactly("100% Proof", "1984");
        assertThat(page.getTotalElements()).isEqualTo(3);
    }

    @Test
    void runsQuerydslQueriesWithoutSpoilingTheTransaction() {
        JPAQueryFactory queries = new JPAQueryFactory(manager);
        PathBuilder<Author> author = new PathBuilder<>(Author.class, "author");
        List<Books.Summary> totals = transaction.execute(status -> {
            queries.update(BOOK)
                    .set(PAGES, PAGES.add(1))
                    .where(BOOK.getString("title").eq("Emma"))
                    .execute();
            return queries.select(
                            Projections.constructor(Books.Summary.class, author.getString("fullName"), PAGES.max()))
                    .from(BOOK)
                    .join(BOOK.get("author", Author.class), author)
                    .groupBy(author.getString("fullName"))
                    .orderBy(PAGES.max().desc())
                    .fetch();
        });
        assertThat(totals)
                .containsExactly(new Books.Summary("Jane Austen", 475), new Books.Summary("George Orwell", 328));
    }
}
