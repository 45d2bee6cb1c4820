package org.pjo.differential.layout;

import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.Table;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Relationships, collections, composite ids and hierarchies, mostly left to their default names. */
final class Links {
    static final List<Class<?>> CLASSES = List.of(Links.class.getDeclaredClasses());

    private Links() {}

    static void populate(EntityManager manager) {
        List<Object> all = List.of(
                new Tag(),
                new Seat(),
                new Pair(),
                new Dog(),
                new Cat(),
                new Animal(),
                new Car(),
                new SportsCar(),
                new Circle(),
                new Square(),
                new Invoice(),
                new Receipt(),
                new Memo(),
                new Cell(),
                new Berth());
        all.forEach(manager::persist);
        Tag tag = (Tag) all.get(0);
        Owner owner = new Owner();
        owner.favouriteTag = tag;
        owner.onlyTag = tag;
        owner.tabledTag = tag;
        owner.seat = (Seat) all.get(1);
        owner.pair = (Pair) all.get(2);
        owner.namedPair = owner.pair;
        owner.cell = (Cell) all.get(13);
        owner.berth = (Berth) all.get(14);
        owner.dog = (Dog) all.get(3);
        owner.car = (SportsCar) all.get(7);
        owner.shape = (Circle) all.get(8);
        owner.sharedTags.add(tag);
        owner.seats.add(owner.seat);
        owner.orderedPairs.add(owner.pair);
        owner.dogsByName.put("Rex", owner.dog);
        owner.cars.add(owner.car);
        owner.claimedTags.add(tag);
        owner.marks.put(tag, 3);
        owner.contact.mainTag = tag;
        manager.persist(owner);
        Profile profile = new Profile();
        profile.owner = owner;
        manager.persist(profile);
        Line line = new Line();
        line.owner = owner;
        manager.persist(line);
        Badge badge = new Badge();
        badge.holder = owner;
        manager.persist(badge);
    }

    @MappedSuperclass
    abstract static class Base {
        @Id
        long id = 1;
    }

    @Entity(name = "Tag")
    @Table(name = "TheTags")
    static class Tag {
        @Id
        @Column(name = "tagCode", length = 12)
        String code = "red";

        @ManyToMany(mappedBy = "sharedTags")
        Set<Owner> tagOwners = new HashSet<>();
    }

    @Embeddable
    record SeatKey(int seatRow, String letter) {}

    @Entity(name = "Seat")
    static class Seat {
        @EmbeddedId
        SeatKey key = new SeatKey(4, "C");
    }

    record PairKey(int zeta, int alpha) {}

    @Entity(name = "Pair")
    @IdClass(PairKey.class)
    static class Pair {
        @Id
        int zeta = 1;

        @Id
        int alpha = 2;
    }

    static class CellKey {
        int zone;
        int area;
    }

    @Entity(name = "Cell")
    @IdClass(CellKey.class)
    static class Cell {
        @Id
        int zone = 1;

        @Id
        int area = 2;
    }

    @Embeddable
    static class BerthKey {
        int wharf = 1;
        int bollard = 2;
    }

    @Entity(name = "Berth")
    static class Berth {
        @EmbeddedId
        BerthKey key = new BerthKey();
    }

    @Embeddable
    static class Contact {
        @ManyToOne
        Tag mainTag;

        @ElementCollection
        Set<String> phoneNumbers = new HashSet<>(Set.of("1"));
    }

    @Embeddable
    record Visit(String town, int nights) {}

    @Embeddable
    record Corner(int across, int down) {}

    @Entity(name = "Owner")
    @Table(name = "PetOwners")
    static class Owner extends Base {
        @ManyToOne(optional = false)
        Tag favouriteTag;

        @OneToOne
        Tag onlyTag;

        @ManyToOne
        @JoinTable(name = "OwnerTabled")
        Tag tabledTag;

        @ManyToOne
        Seat seat;

        @ManyToOne
        Pair pair;

        @ManyToOne
        @JoinColumn(name = "firstPart")
        @JoinColumn(name = "secondPart")
        Pair namedPair;

        @ManyToOne
        @JoinColumn(name = "cellOne")
        @JoinColumn(name = "cellTwo")
        Cell cell;

        @ManyToOne
        @JoinColumn(name = "berthOne")
        @JoinColumn(name = "berthTwo")
        Berth berth;

        @ManyToOne
        Dog dog;

        @ManyToOne
        SportsCar car;

        @ManyToOne
        Shape shape;

        @ManyToMany
        Set<Tag> sharedTags = new HashSet<>();

        @OneToMany
        List<Seat> seats = new ArrayList<>();

        @ManyToMany
        @OrderColumn
        List<Pair> orderedPairs = new ArrayList<>();

        @OneToMany
        Map<String, Dog> dogsByName = new HashMap<>();

        @ManyToMany
        List<Car> cars = new ArrayList<>();

        @OneToMany
        @JoinColumn
        @OrderColumn
        List<Tag> claimedTags = new ArrayList<>();

        @ElementCollection
        Set<String> nickNames = new HashSet<>(Set.of("Al"));

        @ElementCollection
        @OrderColumn
        List<Integer> luckyNumbers = new ArrayList<>(List.of(7, 3));

        @ElementCollection
        List<Visit> visits = new ArrayList<>(List.of(new Visit("Bath", 2)));

        @ElementCollection
        Map<String, LocalDate> birthDays = new HashMap<>(Map.of("Al", LocalDate.EPOCH));

        @ElementCollection
        Map<Tag, Integer> marks = new HashMap<>();

        @ElementCollection
        Map<Corner, String> board = new HashMap<>(Map.of(new Corner(1, 2), "x"));

        @ElementCollection
        Map<DayOfWeek, String> plans = new HashMap<>(Map.of(DayOfWeek.FRIDAY, "rest"));

        Contact contact = new Contact();
    }

    @Entity(name = "Profile")
    static class Profile {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Owner owner;
    }

    @Embeddable
    static class LineKey {
        long ownerId;
        int lineNumber = 1;
    }

    @Entity(name = "Line")
    static class Line {
        @EmbeddedId
        LineKey key = new LineKey();

        @MapsId("ownerId")
        @ManyToOne
        Owner owner;
    }

    @Entity(name = "Badge")
    static class Badge {
        @Id
        @OneToOne
        Owner holder;
    }

    @Entity(name = "Animal")
    static class Animal {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Dog")
    static class Dog extends Animal {
        int tricks = 2;

        @ElementCollection
        List<String> toys = new ArrayList<>(List.of("ball"));

        @ManyToMany
        Set<Cat> friends = new HashSet<>();
    }

    @Entity(name = "Cat")
    @DiscriminatorValue("C")
    static class Cat extends Animal {
        @Basic(optional = false)
        String colour = "black";
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Vehicle {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "Car")
    @PrimaryKeyJoinColumn(name = "carId")
    static class Car extends Vehicle {
        int doors = 4;

        @ElementCollection
        Set<String> extras = new HashSet<>(Set.of("roof"));
    }

    @Entity(name = "SportsCar")
    static class SportsCar extends Car {
        int speed = 200;
    }

    @Entity(name = "Shape")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Shape {
        @Id
        @GeneratedValue
        Long id;

        @ElementCollection
        Set<String> labels = new HashSet<>(Set.of("label"));

        @ManyToMany
        Set<Tag> shapeTags = new HashSet<>();
    }

    @Entity(name = "Circle")
    static class Circle extends Shape {
        int radius = 1;
    }

    @Entity(name = "Square")
    static class Square extends Shape {
        int side = 1;
    }

    @Entity(name = "Paper")
    @Inheritance(strategy = InheritanceType.JOINED)
    @DiscriminatorColumn(name = "paperKind", discriminatorType = DiscriminatorType.INTEGER)
    abstract static class Paper {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Invoice")
    static class Invoice extends Paper {}

    @Entity(name = "Receipt")
    @DiscriminatorValue("7")
    static class Receipt extends Paper {}

    @Entity(name = "Memo")
    @Inheritance
    static class Memo extends Base {}
}
