package org.pjo.criteria;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedSubgraph;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pjo.testing.Database;

/** The model that the criteria, metamodel and graph tests share, with a few rows. */
final class Shop {
    private Shop() {}

    static Database database() {
        return new Database(
                Client.class, Purchase.class, Item.class, Book.class, Tool.class, Stored.class, Place.class);
    }

    enum State {
        OPEN,
        PAID
    }

    @MappedSuperclass
    abstract static class Stored<K> {
        @Id
        K id;

        @Version
        int version;
    }

    @Embeddable
    static class Place {
        String city;
        String street;

        Place() {}

        Place(String city, String street) {
            this.city = city;
            this.street = street;
        }
    }

    @Entity(name = "Client")
    @NamedQuery(name = "Client.all", query = "select c from Client c", resultClass = Client.class)
    @NamedEntityGraph(
            name = "Client.purchases",
            attributeNodes = @NamedAttributeNode(value = "purchases", subgraph = "lines"),
            subgraphs = @NamedSubgraph(name = "lines", attributeNodes = @NamedAttributeNode("items")))
    static class Client extends Stored<Long> {
        String name;
        Integer age;
        boolean active;

        @Embedded
        Place home;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ElementCollection
        Map<String, String> phones = new HashMap<>();

        @OneToMany(mappedBy = "client")
        Collection<Purchase> purchases = new ArrayList<>();

        Client() {}

        Client(long id, String name, Integer age, boolean active, String city) {
            this.id = id;
            this.name = name;
            this.age = age;
            this.active = active;
            this.home = new Place(city, "High Street");
        }
    }

    @Entity(name = "Purchase")
    static class Purchase extends Stored<Integer> {
        @ManyToOne(fetch = FetchType.LAZY)
        Client client;

        @ManyToOne(fetch = FetchType.LAZY)
        Item gift;

        BigDecimal total;
        LocalDateTime placed;
        State state;

        @ManyToMany
        @OrderColumn
        List<Item> items = new ArrayList<>();

        @ElementCollection
        Map<Item, Integer> returned = new HashMap<>();

        Purchase() {}

        Purchase(int id, Client client, String total, State state, Item... items) {
            this.id = id;
            this.client = client;
            this.total = new BigDecimal(total);
            this.state = state;
            this.placed = LocalDateTime.of(2024, id, 10, 8, 30, 15);
            this.items.addAll(List.of(items));
        }
    }

    @Entity(name = "Item")
    @NamedEntityGraph(
            includeAllAttributes = true,
            subclassSubgraphs =
                    @NamedSubgraph(name = "", type = Book.class, attributeNodes = @NamedAttributeNode("topics")))
    static class Item extends Stored<String> {
        int stock;
    }

    @Entity(name = "Book")
    static class Book extends Item {
        int pages;

        @ElementCollection
        List<String> topics = new ArrayList<>();
    }

    @Entity(name = "Tool")
    static class Tool extends Item {
        float weight;
    }

    /** Ann has purchases 1 and 2, Bob has 3, Cy has none, and 4 is nobody's. */
    static void fill(Database database) {
        Client ann = new Client(1, "Ann", 30, true, "Oslo");
        Client bob = new Client(2, "Bob", 41, false, "Oslo");
        Client cy = new Client(3, "Cy", null, true, "Rome");
        ann.tags.addAll(Set.of("new", "vip"));
        bob.tags.add("new");
        ann.phones.putAll(Map.of("home", "11", "work", "12"));
        Book atlas = new Book();
        atlas.id = "atlas";
        atlas.stock = 5;
        atlas.pages = 300;
        atlas.topics.add("maps");
        Tool saw = new Tool();
        saw.id = "saw";
        saw.stock = 7;
        saw.weight = 1.5f;
        Purchase first = new Purchase(1, ann, "10.50", State.PAID, saw, atlas);
        first.gift = atlas;
        first.returned.put(atlas, 1);
        Purchase third = new Purchase(3, bob, "5.25", State.PAID, saw);
        third.gift = saw;
        database.persist(
                ann,
                bob,
                cy,
                atlas,
                saw,
                first,
                third,
                new Purchase(2, ann, "20.00", State.OPEN, atlas),
                new Purchase(4, null, "1.00", State.OPEN));
    }
}
