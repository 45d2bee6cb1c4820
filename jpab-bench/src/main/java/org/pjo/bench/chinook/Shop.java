package org.pjo.bench.chinook;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chinook's entities. Every relationship is lazy, so that a query loads what it names and no more. */
@SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // The provider fills the fields, and queries read them.
public final class Shop {
    private Shop() {}

    /** An entity that a query returns. */
    public interface Result {
        /** Reads all that the query has loaded. */
        List<?> values();
    }

    @Entity(name = "Genre")
    public static class Genre {
        @Id
        private int id;

        private String name;

        protected Genre() {}

        Genre(Script.Row row) {
            id = row.number("genre_id");
            name = row.text("name");
        }
    }

    @Entity(name = "Employee")
    public static class Employee {
        @Id
        private int id;

        private String firstName;
        private String lastName;

        protected Employee() {}

        Employee(Script.Row row) {
            id = row.number("employee_id");
            firstName = row.text("first_name");
            lastName = row.text("last_name");
        }
    }

    @Entity(name = "Artist")
    public static class Artist {
        @Id
        private int id;

        private String name;

        @OneToMany(mappedBy = "artist")
        private List<Album> albums = new ArrayList<>();

        protected Artist() {}

        Artist(Copy copy, Script.Row row) {
            id = copy.id("artist", row);
            name = copy.name(row.text("name"));
        }
    }

    @Entity(name = "Album")
    public static class Album {
        @Id
        private int id;

        private String title;

        @ManyToOne(fetch = FetchType.LAZY)
        private Artist artist;

        @OneToMany(mappedBy = "album")
        private List<Track> tracks = new ArrayList<>();

        protected Album() {}

        Album(Copy copy, Script.Row row, Artist artist) {
            id = copy.id("album", row);
            title = copy.name(row.text("title"));
            this.artist = artist;
        }
    }

    @Entity(name = "Track")
    public static class Track implements Result {
        @Id
        private int id;

        private String name;
        private @Nullable String composer;
        private int milliseconds;
        private int bytes;

        @Column(precision = 10, scale = 2)
        private BigDecimal unitPrice;

        @ManyToOne(fetch = FetchType.LAZY)
        private Album album;

        @ManyToOne(fetch = FetchType.LAZY)
        private Genre genre;

        protected Track() {}

        Track(Copy copy, Script.Row row, Album album, Genre genre) {
            id = copy.id("track", row);
            name = row.text("name");
            composer = row.optional("composer");
            milliseconds = row.number("milliseconds");
            bytes = row.number("bytes");
            unitPrice = new BigDecimal(row.text("unit_price"));
            this.album = album;
            this.genre = genre;
        }

        @Override
        public List<?> values() {
            return Arrays.asList(id, name, composer, milliseconds, bytes, unitPrice);
        }
    }

    @Entity(name = "Customer")
    public static class Customer {
        @Id
        private int id;

        private String firstName;
        private String lastName;
        private String address;
        private String city;
        private String country;
        private String email;

        @ManyToOne(fetch = FetchType.LAZY)
        private Employee supportRep;

        @OneToMany(mappedBy = "customer")
        private List<Invoice> invoices = new ArrayList<>();

        protected Customer() {}

        Customer(Copy copy, Script.Row row, Employee supportRep) {
            id = copy.id("customer", row);
            firstName = row.text("first_name");
            lastName = copy.name(row.text("last_name"));
            address = row.text("address");
            city = row.text("city");
            country = row.text("country");
            email = row.text("email");
            this.supportRep = supportRep;
        }
    }

    @Entity(name = "Invoice")
    public static class Invoice implements Result {
        @Id
        private int id;

        private LocalDateTime invoiceDate;
        private String billingAddress;
        private String billingCity;
        private String billingCountry;

        @Column(precision = 10, scale = 2)
        private BigDecimal total;

        @ManyToOne(fetch = FetchType.LAZY)
        private Customer customer;

        @OneToMany(mappedBy = "invoice")
        private List<InvoiceLine> items = new ArrayList<>();

        protected Invoice() {}

        Invoice(Copy copy, Script.Row row, Customer customer) {
            id = copy.id("invoice", row);
            invoiceDate = LocalDate.parse(row.text("invoice_date")).atStartOfDay();
            billingAddress = row.text("billing_address");
            billingCity = row.text("billing_city");
            billingCountry = row.text("billing_country");
            total = new BigDecimal(row.text("total"));
            this.customer = customer;
        }

        @Override
        public List<?> values() {
            long lines = 0;
            for (InvoiceLine line : items) {
                // A sum, since the lines are in no order.
                lines += Answers.hash(line);
            }
            return List.of(id, invoiceDate, billingAddress, billingCity, billingCountry, total, lines);
        }
    }

    @Entity(name = "InvoiceLine")
    public static class InvoiceLine implements Result {
        @Id
        private int id;

        private int quantity;

        @Column(precision = 10, scale = 2)
        private BigDecimal unitPrice;

        @ManyToOne(fetch = FetchType.LAZY)
        private Invoice invoice;

        @ManyToOne(fetch = FetchType.LAZY)
        private Track track;

        protected InvoiceLine() {}

        InvoiceLine(Copy copy, Script.Row row, Invoice invoice, Track track) {
            id = copy.id("invoice_line", row);
            quantity = row.number("quantity");
            unitPrice = new BigDecimal(row.text("unit_price"));
            this.invoice = invoice;
            this.track = track;
        }

        @Override
        public List<?> values() {
            return List.of(id, quantity, unitPrice, track);
        }
    }

    @Entity(name = "Playlist")
    public static class Playlist {
        @Id
        private int id;

        private String name;

        @ManyToMany
        private Set<Track> tracks = new LinkedHashSet<>();

        protected Playlist() {}

        Playlist(Copy copy, Script.Row row) {
            id = copy.id("playlist", row);
            name = copy.name(row.text("name"));
        }

        void add(Track track) {
            tracks.add(track);
        }
    }
}
