package org.pjo.differential.application;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SQLOrder;
import org.hibernate.annotations.SortComparator;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.annotations.UuidGenerator;
import org.hibernate.type.SqlTypes;

/** A shop as a Spring application has it: audited entities, column defaults, JSON and arrays. */
final class WebShop {
    private WebShop() {}

    @MappedSuperclass
    abstract static class Audited {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        Long version;

        @CreationTimestamp
        @Column(updatable = false)
        Instant createdAt;

        @UpdateTimestamp
        LocalDateTime updatedAt;
    }

    enum Role {
        BUYER,
        SELLER,
        ADMIN
    }

    enum Channel {
        MAIL,
        PHONE
    }

    @Converter(autoApply = true)
    static class ChannelLetters implements AttributeConverter<Channel, String> {
        @Override
        public String convertToDatabaseColumn(Channel channel) {
            return channel == null ? null : channel.name().substring(0, 1);
        }

        @Override
        public Channel convertToEntityAttribute(String letter) {
            return letter == null ? null : letter.equals("M") ? Channel.MAIL : Channel.PHONE;
        }
    }

    public record Dimensions(int width, int height, List<String> notes) {}

    @Embeddable
    record Money(
            @Column(precision = 10, scale = 2) BigDecimal amount,
            @Column(length = 3) String currency) {}

    @Entity(name = "Member")
    @DynamicInsert
    static class Member extends Audited {
        @NaturalId
        String email;

        @UuidGenerator
        UUID publicId;

        @ColumnDefault("'en'")
        String language;

        @ColumnDefault("100")
        Integer credit;

        @ColumnDefault("current_timestamp")
        LocalDateTime joinedAt;

        @Enumerated(EnumType.STRING)
        List<Role> roles = new ArrayList<>(List.of(Role.BUYER));

        List<Channel> channels = List.of(Channel.PHONE, Channel.MAIL);

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, Object> preferences = new LinkedHashMap<>();
    }

    @Entity(name = "Product")
    static class Product extends Audited {
        String name;
        Money price;
        String[] keywords;

        @JdbcTypeCode(SqlTypes.JSON)
        Dimensions dimensions;

        @JdbcTypeCode(SqlTypes.JSON)
        List<Dimensions> parcels = new ArrayList<>();

        @ElementCollection
        @SortComparator(LongestFirst.class)
        SortedSet<String> colours = new TreeSet<>(new LongestFirst());
    }

    public static class LongestFirst implements Comparator<String> {
        @Override
        public int compare(String one, String other) {
            return Integer.compare(other.length(), one.length());
        }
    }

    @Entity(name = "Sale")
    static class Sale extends Audited {
        @ManyToOne(fetch = FetchType.LAZY, optional = false)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Member buyer;

        LocalDateTime placedAt = LocalDateTime.of(2024, 3, 1, 23, 30);

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL, orphanRemoval = true)
        @SQLOrder("unit_count desc")
        @BatchSize(size = 20)
        List<SaleLine> lines = new ArrayList<>();

        void add(Product product, int count) {
            SaleLine line = new SaleLine();
            line.sale = this;
            line.product = product;
            line.unitCount = count;
            lines.add(line);
        }
    }

    @Entity(name = "SaleLine")
    static class SaleLine {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        UUID id;

        @ManyToOne(optional = false)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Sale sale;

        @ManyToOne
        Product product;

        int unitCount;
    }

    static void use(Session shop) {
        shop.run(WebShop::open);
        shop.query("select email, language, credit, roles, channels, preferences, version from Member order by email");
        shop.query("select count(distinct publicId), count(joinedAt), count(createdAt), count(updatedAt) from Member");
        shop.query("select email from Member where joinedAt < ?1", LocalDateTime.of(2020, 1, 1, 0, 1));
        shop.query(
                "select placedAt from Sale where placedAt between ?1 and ?2",
                LocalDateTime.of(2024, 3, 1, 23, 0),
                LocalDateTime.of(2024, 3, 2, 0, 0));
        shop.query("select name, price, keywords, dimensions, parcels from Product");
        shop.see(
                "orders",
                manager -> List.of(
                        manager.find(Product.class, 1L).colours,
                        manager.find(Sale.class, 1L).lines.stream()
                                .map(line -> line.unitCount)
                                .toList()));
        shop.refuses("a second member with one address", manager -> manager.persist(member("ann@example.org")));

        shop.run(manager -> {
            Member ann = manager.find(Member.class, 1L);
            ann.roles.add(Role.ADMIN);
            ann.preferences.put("pages", List.of(1, 2));
            ann.credit = null;
            manager.find(Member.class, 2L);
            manager.find(Product.class, 1L).keywords[0] = "light";
            manager.find(Sale.class, 1L).lines.remove(0);
        });
        shop.query("select credit, roles, preferences, version from Member order by email");
        Product detached = shop.call(manager -> manager.find(Product.class, 1L));
        detached.parcels.add(new Dimensions(1, 1, List.of()));
        shop.run(manager -> manager.merge(detached));
        shop.refuses("a stale copy", manager -> manager.merge(detached));
        shop.query("select keywords, parcels, version from Product");
        shop.query("select sum(l.unitCount * l.product.price.amount) from SaleLine l");
        shop.run(manager -> manager.remove(manager.find(Member.class, 1L)));
        shop.query("select count(*) from SaleLine");
    }

    private static Member member(String email) {
        Member member = new Member();
        member.email = email;
        return member;
    }

    private static void open(EntityManager manager) {
        Member ann = member("ann@example.org");
        ann.preferences.put("theme", Map.of("dark", true));
        Member bob = member("bob@example.org");
        bob.language = "de";
        bob.joinedAt = LocalDateTime.of(2020, 1, 1, 0, 0);
        Product lamp = new Product();
        lamp.name = "Lamp";
        lamp.price = new Money(new BigDecimal("19.995"), "EUR");
        lamp.keywords = new String[] {"desk", null};
        lamp.dimensions = new Dimensions(20, 45, List.of("\"fragile\""));
        lamp.colours.addAll(List.of("red", "yellow", "blue"));
        Sale sale = new Sale();
        sale.buyer = ann;
        List.of(2, 7, 3).forEach(count -> sale.add(lamp, count));
        List.of(ann, bob, lamp, sale).forEach(manager::persist);
    }
}
