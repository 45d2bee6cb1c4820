package org.pjo.evolution;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;

/** Six releases of a shop. Each stores one customer with one purchase, using all that its classes have. */
interface ReleaseChain {
    /** Where it starts. */
    interface One {
        String RENAMES = "";

        enum State {
            OPEN,
            PAID
        }

        @Entity
        class Client {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Integer id;

            @Column(length = 10, nullable = false)
            String surname = "Ames";

            String fax = "555";
            short points = 1;

            @ElementCollection
            @OrderColumn
            List<String> tags = List.of("z", "a");
        }

        @Entity
        class Purchase {
            @Id
            @GeneratedValue
            Long id;

            @ManyToOne(cascade = CascadeType.PERSIST)
            Client client = new Client();

            State state = State.PAID;
            int total = 10;
            LocalDate placed = LocalDate.of(2001, 1, 1);
        }
    }

    /** Adds fields, a version, an index and a constant, and widens a number and a text. */
    interface Two {
        String RENAMES = "";

        enum State {
            OPEN,
            PAID,
            SENT
        }

        @Entity
        class Client {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Integer id;

            @Column(nullable = false)
            String surname = "Brown-Featherstone";

            String fax;
            int points = 70_000;
            String city = "Bath";

            @ElementCollection
            @OrderColumn
            List<String> tags = List.of("b");
        }

        @Entity
        @Table(indexes = @Index(columnList = "state"))
        class Purchase {
            @Id
            @GeneratedValue
            Long id;

            @Version
            int version;

            @ManyToOne(cascade = CascadeType.PERSIST)
            Client client = new Client();

            State state = State.SENT;
            int total = 20;
            LocalDate placed = LocalDate.of(2002, 2, 2);
        }
    }

    /** Adds a subclass, renames a field, drops another, and widens a key that is referred to. */
    interface Three {
        String RENAMES = "Client.surname=lastName";

        @Entity
        class Client {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Long id;

            @Column(nullable = false)
            String lastName = "Cole";

            int points = 3;
            String city = "Cork";

            @ElementCollection
            @OrderColumn
            List<String> tags = List.of();
        }

        @Entity
        class Firm extends Client {
            String vat = "IE3";
        }

        @Entity
        @Table(indexes = @Index(columnList = "state"))
        class Purchase {
            @Id
            @GeneratedValue
            Long id;

            @Version
            int version;

            @ManyToOne(cascade = CascadeType.PERSIST)
            Client client = new Firm();

            Two.State state = Two.State.OPEN;
            long total = 30_000_000_000L;
            LocalDate placed = LocalDate.of(2003, 3, 3);
        }
    }

    /** Renames the root of the hierarchy, stores the enum by name, and moves a field into an embeddable. */
    interface Four {
        String RENAMES = "Client=Customer, Customer.surname=lastName, Purchase.client=customer";

        enum State {
            HELD,
            OPEN,
            PAID,
            SENT
        }

        @Embeddable
        record Address(String city, String street) {}

        @Entity
        class Customer {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Long id;

            @Column(nullable = false)
            String lastName = "Dunn";

            int points = 4;
            Address address = new Address("Derby", "Mill Lane");

            @ElementCollection
            @OrderColumn
            List<String> tags = List.of("d", "d");
        }

        @Entity
        class Firm extends Customer {
            String vat;
        }

        @Entity
        @Table(indexes = @Index(columnList = "state"))
        class Purchase {
            @Id
            @GeneratedValue
            Long id;

            @Version
            int version;

            @ManyToOne(cascade = CascadeType.PERSIST)
            Customer customer = new Customer();

            @Enumerated(EnumType.STRING)
            State state = State.HELD;

            long total = 40;
            LocalDate placed = LocalDate.of(2004, 4, 4);
        }
    }

    /** Adds an entity, an inverse side and a unique constraint, and turns a count into money and a day into a time. */
    interface Five {
        String RENAMES = Four.RENAMES + ", Customer.lastName=name";

        @Entity
        class Customer {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Long id;

            @Column(nullable = false, unique = true)
            String name = "Eyre";

            int points = 5;
            Four.Address address;

            @ElementCollection
            @OrderColumn
            List<String> tags = List.of("e");

            @OneToMany(mappedBy = "customer")
            List<Purchase> purchases;
        }

        @Entity
        class Firm extends Customer {
            String vat;
        }

        @Entity
        class Coupon {
            @Id
            String code = "FIVE";
        }

        @Entity
        class Purchase {
            @Id
            @GeneratedValue
            Long id;

            @Version
            int version;

            @ManyToOne(cascade = CascadeType.PERSIST)
            Customer customer = new Customer();

            @Enumerated(EnumType.STRING)
            Four.State state = Four.State.SENT;

            @Column(precision = 19, scale = 2)
            BigDecimal total = new BigDecimal("50.25");

            LocalDateTime placed = LocalDateTime.of(2005, 5, 5, 5, 5);

            @ManyToMany(cascade = CascadeType.PERSIST)
            Set<Coupon> coupons = Set.of(new Coupon());
        }
    }

    /** Renames a constant and a collection, takes a dropped field back, and adds a field that must have a value. */
    interface Last {
        String RENAMES = Five.RENAMES + ", State.SENT=SHIPPED, Customer.tags=labels";

        enum State {
            OPEN,
            HELD,
            PAID,
            SHIPPED
        }

        @Entity
        class Customer {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Long id;

            @Column(nullable = false, unique = true)
            String name = "Ford";

            String fax;
            long points = 6;
            Four.Address address;

            @ElementCollection
            @OrderColumn
            List<String> labels = List.of("f");

            @OneToMany(mappedBy = "customer", cascade = CascadeType.REMOVE)
            List<Purchase> purchases;
        }

        @Entity
        class Firm extends Customer {
            String vat;
        }

        @Entity
        class Coupon {
            @Id
            String code;

            boolean spent;
        }

        @Entity
        @Table(indexes = @Index(columnList = "state, placed"))
        class Purchase {
            @Id
            @GeneratedValue
            Long id;

            @Version
            long version;

            @ManyToOne(optional = false, cascade = CascadeType.PERSIST)
            Customer customer = new Customer();

            @Enumerated(EnumType.STRING)
            State state = State.OPEN;

            @Column(precision = 19, scale = 2)
            BigDecimal total = BigDecimal.ONE;

            @Column(nullable = false, columnDefinition = "varchar(3) default 'GBP'")
            String currency = "EUR";

            LocalDateTime placed = LocalDateTime.of(2006, 6, 6, 6, 6);

            @ManyToMany
            Set<Coupon> coupons;
        }
    }
}
