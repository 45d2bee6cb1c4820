package org.pjo.spring.library;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.data.repository.query.Param;
import org.springframework.transaction.annotation.Transactional;

public interface Books
        extends JpaRepository<Book, Long>, JpaSpecificationExecutor<Book>, QuerydslPredicateExecutor<Book> {
    record Summary(String title, int pages) {}

    interface Titled {
        String getTitle();

        int getPages();
    }

    interface Credited {
        Named getAuthor();

        interface Named {
            String getFullName();
        }
    }

    Book findByTitle(String title);

    Book findByGenre(Book.Genre genre);

    <T> T findByTitle(String title, Class<T> type);

    List<Book> findByAuthorId(Long id);

    List<Book> findByTitleContainingIgnoreCase(String part);

    List<Book> findByPagesBetweenOrPublishedOnIsNull(int from, int to);

    List<Book> findByTitleIn(Collection<String> titles);

    List<Book> findByTitleNotIn(Collection<String> titles);

    List<Book> findTop2ByOrderByPagesDesc();

    List<Book> findByAuthorFullName(String name, Sort sort, Limit limit);

    Page<Book> findByPagesGreaterThan(int pages, Pageable page);

    Slice<Summary> findByPagesLessThan(int pages, Pageable page);

    Window<Book> findFirst2ByOrderByPagesDesc(ScrollPosition position);

    Stream<Book> streamByGenre(Book.Genre genre);

    boolean existsByIsbn(String isbn);

    long countByGenre(Book.Genre genre);

    @Transactional
    long deleteByGenre(Book.Genre genre);

    @EntityGraph("Book.author")
    Book findWithAuthorByTitle(String title);

    Page<Book> longerThan(int pages, Pageable page);

    List<Book> shorterThan(int pages);

    @Query("select count(*) from Book where year(publishedOn) = :year")
    long countIn(int year);

    @Query("from Book order by pages desc limit 1")
    Book longest();

    @Query("select count(b) > 0 from #{#entityName} b where b.genre = 'ESSAY' and b.pages != ?1")
    boolean hasOtherEssay(long pages);

    @Query("from Book where (:title is null or title like %:title%) and genre in (:genres)")
    Page<Book> search(String title, List<Book.Genre> genres, Pageable page);

    @Query("select b from Book b where b.pages > :#{#other.pages}")
    List<Book> thickerThan(Book other, Sort sort);

    @Query("select distinct b.genre, b.author.id from Book b")
    Page<Object[]> pairs(Pageable page);

    @Query("select b.title as title, b.pages as pages from Book b where b.pages < 200")
    List<Titled> thin();

    @Query("select b.title, b.pages from Book b where b.pages < 200")
    List<Summary> thinSummaries();

    @Modifying(clearAutomatically = true, flushAutomatically = true)
    @Transactional
    @Query("update Book b set b.pages = b.pages + :more where b.author.fullName = :name")
    int lengthen(String name, int more);

    @NativeQuery("select * from book b where b.genre = :genre")
    Page<Book> nativeByGenre(String genre, Pageable page);

    @NativeQuery("select title, pages from book where title in (?1) and (?2 is null or pages > ?2) order by pages")
    List<Titled> nativeTitled(List<String> titles, Integer pages);

    @NativeQuery("select title, pages from book where pages < 200")
    List<Summary> nativeSummaries();

    @Modifying
    @Transactional
    @NativeQuery("update book set title = :title where pages = :pages")
    int nativeRename(@Param("title") String to, int pages);
}
