package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.TimeZone;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

@SuppressWarnings({"deprecation", "JavaUtilDate"})
class DirtyCheckTest {
    @RegisterExtension
    static final Database DB = new Database(Sample.class, Words.class);

    @Converter
    static class Words implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words == null ? null : String.join(" ", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return text == null ? null : new ArrayList<>(List.of(text.split(" ", -1)));
        }
    }

    @Embeddable
    record Point(int x, int y) {}

    @Embeddable
    static class Place {
        String city;
        Point point;

        @Temporal(TemporalType.TIMESTAMP)
        Date since;
    }

    @Entity
    @SecondaryTable(name = "sample_extra")
    static class Sample {
        @Id
        int id = 1;

        @Version
        int version;

        @Temporal(TemporalType.TIMESTAMP)
        Date moment = new Date(1000);

        byte[] bytes = {1};
        BigDecimal amount = new BigDecimal("1.50");

        @Convert(converter = Words.class)
        List<String> words = new ArrayList<>(List.of("a"));

        Place place = new Place();

        @Column(table = "sample_extra")
        String extra;
    }

    @BeforeEach
    void store() {
        Sample sample = new Sample();
        sample.place.city = "Oslo";
        sample.place.since = new Date(5000);
        DB.persist(sample);
    }

    private static Sample after(Consumer<Sample> change) {
        DB.run(em -> change.accept(em.find(Sample.class, 1)));
        return DB.manager().find(Sample.class, 1);
    }

    @Test
    void changesInPlaceAreNoticed() {
        assertThat(after(sample -> sample.moment.setTime(2000)).moment.getTime())
                .isEqualTo(2000);
        assertThat(after(sample -> sample.bytes[0] = 2).bytes).containsExactly(2);
        assertThat(after(sample -> sample.words.add("b")).words).containsExactly("a", "b");
        assertThat(after(sample -> sample.place.city = "Rome").place.city).isEqualTo("Rome");
        assertThat(after(sample -> sample.place.since.setTime(6000)).place.since.getTime())
                .isEqualTo(6000);
        Sample last = after(sample -> sample.place.point = new Point(1, 2));
        assertThat(last.place.point).isEqualTo(new Point(1, 2));
        assertThat(last.version).isEqualTo(6);
    }

    @Test
    void aChangeInPlaceAfterAFlushIsNoticed() {
        DB.run(em -> {
            Sample sample = em.find(Sample.class, 1);
            sample.bytes[0] = 2;
            em.flush();
            sample.bytes[0] = 3;
        });
        assertThat(DB.manager().find(Sample.class, 1).bytes).containsExactly(3);
    }

    @Test
    void equalValuesWriteNothing() {
        Sample same = after(sample -> {
            sample.moment = new Date(1000);
            sample.bytes = new byte[] {1};
            sample.amount = new BigDecimal("1.5");
            sample.words = List.of("a");
        });
        assertThat(same.version).isZero();
    }

    @Test
    void anEmbeddableIsNullWhenAllItsColumnsAre() {
        assertThat(after(sample -> {}).place.point).isNull();
        assertThat(after(sample -> sample.place = null).place).isNull();
    }

    @Test
    void aSecondaryRowComesAndGoesWithItsEntity() {
        assertThat(after(sample -> sample.extra = "x").extra).isEqualTo("x");
        Sample cleared = after(sample -> sample.extra = null);
        assertThat(cleared.extra).isNull();
        assertThat(cleared.version).isEqualTo(2);
        DB.run(em -> em.remove(em.find(Sample.class, 1)));
        store();
        assertThat(after(sample -> sample.extra = "y").extra).isEqualTo("y");
    }

    @Test
    void datesFollowADefaultTimeZoneThatChangesAfterStartUp() {
        TimeZone original = TimeZone.getDefault();
        try {
            for (String zone : List.of("Asia/Kolkata", "America/Los_Angeles", "Africa/Monrovia")) {
                TimeZone.setDefault(TimeZone.getTimeZone(zone));
                assertThat(after(sample -> sample.moment = new Date(60, 5, 1, 12, 30, 0)).moment)
                        .isEqualTo(new Date(60, 5, 1, 12, 30, 0));
                TimeZone.setDefault(TimeZone.getTimeZone("Europe/Oslo"));
                assertThat(after(sample -> {}).moment).isEqualTo(new Date(60, 5, 1, 12, 30, 0));
                after(sample -> sample.moment = null);
            }
        } finally {
            TimeZone.setDefault(original);
        }
    }
}
