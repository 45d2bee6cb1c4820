package org.pjo.usage;

import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pjo.testing.Database;

/** A model in the style of a web application, whose entities leave the process as they are. */
final class Blog {
    private Blog() {}

    static Database database() {
        return new Database(Author.class, Post.class, Remark.class);
    }

    enum Status {
        DRAFT,
        LIVE
    }

    @Entity(name = "Author")
    public static class Author implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        private Long id;

        @Column(columnDefinition = "TEXT")
        private String name;

        public Long getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    @Entity(name = "Post")
    @SuppressWarnings("serial")
    public static class Post implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        private Long id;

        @Version
        private Integer version;

        private String title;

        @Enumerated(EnumType.STRING)
        private Status status = Status.DRAFT;

        private LocalDate day;

        @ManyToOne(fetch = FetchType.LAZY)
        private Author author;

        @OneToMany(mappedBy = "post", cascade = CascadeType.ALL, orphanRemoval = true)
        private List<Remark> remarks = new ArrayList<>();

        @ElementCollection
        private Map<String, Integer> votes = new HashMap<>();

        public Long getId() {
            return id;
        }

        public Integer getVersion() {
            return version;
        }

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public Author getAuthor() {
            return author;
        }

        public void setAuthor(Author author) {
            this.author = author;
        }

        @JsonManagedReference
        public List<Remark> getRemarks() {
            return remarks;
        }

        public Map<String, Integer> getVotes() {
            return votes;
        }

        Remark remark(String text) {
            Remark remark = new Remark();
            remark.text = text;
            remark.post = this;
            remarks.add(remark);
            return remark;
        }
    }

    @Entity(name = "Remark")
    public static class Remark implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        private Long id;

        private String text;

        @ManyToOne(fetch = FetchType.LAZY)
        private Post post;

        public Long getId() {
            return id;
        }

        public String getText() {
            return text;
        }

        @JsonBackReference
        public Post getPost() {
            return post;
        }
    }

    /** Stores Ann's live post "First", with two remarks and a vote, and a draft "Second" with nothing; returns the first. */
    static Post fill(Database database) {
        Author ann = new Author();
        ann.name = "Ann";
        Post first = new Post();
        first.title = "First";
        first.author = ann;
        first.status = Status.LIVE;
        first.day = LocalDate.of(2024, 5, 6);
        first.votes.put("up", 3);
        first.remark("nice");
        first.remark("long");
        Post second = new Post();
        second.title = "Second";
        database.persist(ann, first, second);
        return first;
    }
}
