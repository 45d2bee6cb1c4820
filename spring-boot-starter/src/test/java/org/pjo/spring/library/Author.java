package org.pjo.spring.library;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.OneToMany;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Author extends Audited {
    @Column(unique = true, nullable = false, length = 40)
    private String fullName;

    @Embedded
    private Address address;

    @OneToMany(mappedBy = "author", cascade = CascadeType.ALL, orphanRemoval = true)
    private final List<Book> books = new ArrayList<>();

    @Embeddable
    public record Address(String city, String country) {}

    protected Author() {}

    public Author(String fullName, String city) {
        this.fullName = fullName;
        this.address = new Address(city, "UK");
    }

    public Book write(String title, Book.Genre genre, int pages, LocalDate published) {
        Book book = new Book(this, title, genre, pages, published);
        books.add(book);
        return book;
    }

    public String getFullName() {
        return fullName;
    }

    public void setFullName(String fullName) {
        this.fullName = fullName;
    }

    public List<Book> getBooks() {
        return books;
    }
}
