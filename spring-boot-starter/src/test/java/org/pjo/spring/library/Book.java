package org.pjo.spring.library;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PreUpdate;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import org.springframework.beans.factory.annotation.Autowired;

@Entity
@EntityListeners(Book.Listener.class)
@NamedQuery(name = "Book.longerThan", query = "select b from Book b where b.pages > :pages order by b.pages")
@NamedNativeQuery(
        name = "Book.shorterThan",
        query = "select * from book where pages < :pages",
        resultClass = Book.class)
@NamedEntityGraph(name = "Book.author", attributeNodes = @NamedAttributeNode("author"))
public class Book extends Audited {
    private String title;

    @Positive
    private int pages;

    private LocalDate publishedOn;
    private int revisions;

    @Column(columnDefinition = "TEXT")
    private String blurb;

    @Convert(converter = Prefixed.class)
    private String isbn;

    @Enumerated(EnumType.STRING)
    private Genre genre;

    @ManyToOne(fetch = FetchType.LAZY)
    private Author author;

    @ManyToMany(cascade = CascadeType.PERSIST)
    private final Set<Shelf> storedOn = new HashSet<>();

    public enum Genre {
        NOVEL,
        ESSAY
    }

    record Listener(Journal journal) {
        @PostPersist
        void added(Book book) {
            journal.entries.add(book.title);
        }
    }

    static class Prefixed implements AttributeConverter<String, String> {
        @Autowired
        private Journal journal;

        @Override
        public String convertToDatabaseColumn(String isbn) {
            return isbn == null ? null : journal.prefix() + isbn;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored == null ? null : stored.substring(journal.prefix().length());
        }
    }

    protected Book() {}

    Book(Author author, String title, Genre genre, int pages, LocalDate publishedOn) {
        this.author = author;
        this.title = title;
        this.genre = genre;
        this.pages = pages;
        this.publishedOn = publishedOn;
    }

    @PreUpdate
    void revise() {
        revisions++;
    }

    public String getTitle() {
        return title;
    }

    public int getPages() {
        return pages;
    }

    public void setPages(int pages) {
        this.pages = pages;
    }

    public int getRevisions() {
        return revisions;
    }

    public String getIsbn() {
        return isbn;
    }

    public void setIsbn(String isbn) {
        this.isbn = isbn;
    }

    public Author getAuthor() {
        return author;
    }

    public Set<Shelf> getStoredOn() {
        return storedOn;
    }
}
