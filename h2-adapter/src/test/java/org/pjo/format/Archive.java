package org.pjo.format;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The model and the data of the format fixtures. They were written with it, so it must not change. */
final class Archive {
    static final List<Class<?>> CLASSES =
            List.of(Box.class, Item.class, Letter.class, Label.class, Place.class, Kinds.class, Note.class, Memo.class);

    private Archive() {}

    @Entity(name = "Box")
    static class Box {
        @Id
        @GeneratedValue
        Long id;

        @Version
        int version;

        @OneToMany(cascade = CascadeType.ALL)
        @OrderColumn
        List<Item> items = new ArrayList<>();

        @ManyToMany(cascade = CascadeType.PERSIST)
        Set<Label> labels = new HashSet<>();

        @ElementCollection
        Map<String, Place> places = new HashMap<>();

        @ElementCollection
        List<String> words = new ArrayList<>();
    }

    @Entity(name = "Item")
    @Table(indexes = @Index(columnList = "title", unique = true))
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Item {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        String title;

        @ManyToOne
        Item previous;
    }

    @Entity(name = "Letter")
    static class Letter extends Item {
        @Lob
        String text;
    }

    @Entity(name = "Label")
    static class Label {
        @EmbeddedId
        Place place;
    }

    @Embeddable
    record Place(String room, int shelf) {}

    @Entity(name = "Note")
    static class Note {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        long id;
    }

    @Entity(name = "Memo")
    static class Memo extends Note {
        String subject = "Single table";
    }

    @Entity(name = "Kinds")
    @Table(
            indexes = {
                @Index(columnList = "amount, ratio"),
                @Index(columnList = "moment, bytes"),
                @Index(columnList = "wide")
            })
    static class Kinds {
        @Id
        UUID id;

        Boolean flag;
        Character letter;
        Byte tiny;
        Short small;
        Long large;
        Float single;
        Double ratio;

        @Column(precision = 12, scale = 3)
        BigDecimal amount;

        BigInteger huge;
        String latin;
        String wide;
        byte[] bytes;
        char[] letters;
        DayOfWeek ordinal;

        @Enumerated(EnumType.STRING)
        DayOfWeek named;

        LocalDate birthday;
        LocalTime alarm;
        LocalDateTime local;
        OffsetTime zonedTime;
        OffsetDateTime moment;
        ZonedDateTime zoned;
        Instant instant;
        Duration duration;
        Year era;
        Locale locale;
    }

    static Box box() {
        Box box = new Box();
        Item previous = null;
        for (int i = 0; i < 300; i++) {
            Item item = i % 100 == 0 ? letter(i) : new Item();
            item.title = "Item " + (i * 7 % 300);
            item.previous = i % 3 == 0 ? null : previous;
            box.items.add(item);
            previous = item;
        }
        Label label = new Label();
        label.place = new Place("Attic", -3);
        box.labels.add(label);
        box.places.put("summer", new Place("Cellar", 70_000));
        box.words.addAll(List.of("twice", "twice"));
        return box;
    }

    static Kinds kinds() {
        Kinds kinds = new Kinds();
        kinds.id = UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6");
        kinds.flag = true;
        kinds.letter = 'ß';
        kinds.tiny = -128;
        kinds.small = 32_000;
        kinds.large = Long.MIN_VALUE;
        kinds.single = 1.5f;
        kinds.ratio = -0.1;
        kinds.amount = new BigDecimal("-1234.567");
        kinds.huge = BigInteger.TEN.pow(30);
        kinds.latin = "é".repeat(200);
        kinds.wide = "保存 𝄞";
        kinds.bytes = new byte[] {0, -1, 1};
        kinds.letters = "abc".toCharArray();
        kinds.ordinal = DayOfWeek.FRIDAY;
        kinds.named = DayOfWeek.MONDAY;
        kinds.birthday = LocalDate.parse("1815-12-10");
        kinds.alarm = LocalTime.parse("06:30:15");
        kinds.local = LocalDateTime.parse("1969-07-20T20:17:40.123456");
        kinds.zonedTime = OffsetTime.parse("10:15:30+05:30");
        kinds.moment = OffsetDateTime.parse("2000-02-29T23:59:59.5-08:00");
        kinds.zoned = ZonedDateTime.parse("2010-06-01T12:00:00+02:00");
        kinds.instant = Instant.parse("2038-01-19T03:14:08Z");
        kinds.duration = Duration.ofMillis(90_001);
        kinds.era = Year.of(1999);
        kinds.locale = Locale.CANADA_FRENCH;
        return kinds;
    }

    private static Letter letter(int number) {
        Letter letter = new Letter();
        letter.text = ("Dear " + number + ", ").repeat(2000);
        return letter;
    }
}
