package org.pjo.nativequery;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityResult;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.FieldResult;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.QueryHint;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.StoredProcedureParameter;
import jakarta.persistence.Table;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The model and the rows of the tests of native queries. */
final class Shop {
    private Shop() {}

    enum Tier {
        BASIC,
        GOLD
    }

    record Code(String text) {}

    public static class CodeConverter implements AttributeConverter<Code, String> {
        @Override
        public String convertToDatabaseColumn(Code code) {
            return code == null ? null : "#" + code.text();
        }

        @Override
        public Code convertToEntityAttribute(String text) {
            return text == null ? null : new Code(text.substring(1));
        }
    }

    record Spending(String name, long purchases) {}

    @Embeddable
    static class Address {
        String city;
    }

    @Entity(name = "Customer")
    @Table(indexes = @Index(name = "customer_by_name", columnList = "name desc"))
    @NamedNativeQuery(
            name = "Customer.byTier",
            query = "select * from customer where tier = :tier order by id",
            resultClass = Customer.class,
            hints = @QueryHint(name = "some.vendor", value = "x"))
    @NamedNativeQuery(name = "Customer.names", query = "select name from customer order by id")
    @NamedNativeQuery(
            name = "Customer.spending",
            query =
                    "select name, (select count(*) from purchase p where p.buyer_id = c.id) n from customer c order by id",
            classes =
                    @ConstructorResult(
                            targetClass = Spending.class,
                            columns = {@ColumnResult(name = "name"), @ColumnResult(name = "n")}))
    @SqlResultSetMapping(
            name = "both",
            entities = {
                @EntityResult(
                        entityClass = Customer.class,
                        fields = {
                            @FieldResult(name = "id", column = "cid"),
                            @FieldResult(name = "address.city", column = "town")
                        }),
                @EntityResult(
                        entityClass = Purchase.class,
                        fields = {
                            @FieldResult(name = "id", column = "pid"),
                            @FieldResult(name = "buyer.id", column = "cid")
                        })
            },
            columns = @ColumnResult(name = "twice", type = double.class))
    @NamedStoredProcedureQuery(
            name = "Customer.name",
            procedureName = "name_of",
            parameters = {
                @StoredProcedureParameter(name = "id", type = Long.class),
                @StoredProcedureParameter(name = "name", type = String.class, mode = ParameterMode.OUT)
            })
    static class Customer {
        @Id
        long id;

        @Column(nullable = false, length = 20)
        String name;

        @Enumerated(EnumType.STRING)
        Tier tier;

        @Convert(converter = CodeConverter.class)
        Code code;

        LocalDate joined;
        Address address;

        @Version
        int version;

        @OneToMany(mappedBy = "buyer")
        List<Purchase> purchases = new ArrayList<>();

        Customer() {}

        Customer(long id, String name, Tier tier) {
            this.id = id;
            this.name = name;
            this.tier = tier;
            this.code = new Code(name);
            this.joined = LocalDate.of(2020, 1, (int) id);
        }
    }

    @Entity(name = "Purchase")
    static class Purchase {
        @Id
        long id;

        @Column(precision = 10, scale = 2)
        BigDecimal total;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer buyer;
    }

    @Entity(name = "Product")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Product {
        @Id
        int id;

        String title;
    }

    @Entity(name = "Book")
    static class Book extends Product {
        int pages;
    }

    static PersistenceConfiguration unit() {
        PersistenceConfiguration unit = new PersistenceConfiguration("shop")
                .provider("org.pjo.PjoPersistenceProvider")
                .validationMode(ValidationMode.NONE)
                .property("pjo.heap", "mem:" + UUID.randomUUID());
        List.of(Customer.class, Purchase.class, Product.class, Book.class).forEach(unit::managedClass);
        return unit;
    }

    /** Replaces all rows with three customers, of whom Ada has two purchases and Bob one, a product and a book. */
    static void stock(EntityManagerFactory factory) {
        factory.getSchemaManager().truncate();
        factory.runInTransaction(manager -> {
            List.of(
                            new Customer(1, "Ada", Tier.GOLD),
                            new Customer(2, "Bob", Tier.BASIC),
                            new Customer(3, "Cy", Tier.GOLD))
                    .forEach(manager::persist);
            purchase(manager, 10, 1, "5.50");
            purchase(manager, 11, 1, "4.50");
            purchase(manager, 12, 2, "1.00");
            Product pen = new Product();
            pen.id = 1;
            pen.title = "Pen";
            Book book = new Book();
            book.id = 2;
            book.title = "Atlas";
            book.pages = 90;
            List.of(pen, book).forEach(manager::persist);
        });
    }

    private static void purchase(EntityManager manager, long id, long buyer, String total) {
        Purchase purchase = new Purchase();
        purchase.id = id;
        purchase.buyer = manager.find(Customer.class, buyer);
        purchase.total = new BigDecimal(total);
        manager.persist(purchase);
    }
}
