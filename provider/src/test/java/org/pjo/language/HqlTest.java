package org.pjo.language;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OrderColumn;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.pjo.testing.Database;

/** The extensions that need collections or several rows. */
class HqlTest {
    @RegisterExtension
    static final Database DB = new Database(Shelf.class, Sample.class);

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        int id;

        String label;

        @Enumerated(EnumType.STRING)
        DayOfWeek dusted = DayOfWeek.TUESDAY;

        @ElementCollection
        @OrderColumn
        List<Integer> widths;

        @ManyToMany
        Map<String, Sample> samples;

        Shelf() {}

        Shelf(int id, String label, List<Integer> widths, Map<String, Sample> samples) {
            this.id = id;
            this.label = label;
            this.widths = widths;
            this.samples = samples;
        }
    }

    @BeforeEach
    void storeShelves() {
        Sample sample = new Sample(1);
        DB.persist(
                sample,
                new Shelf(1, "top1", List.of(5, 9), Map.of("left", sample)),
                new Shelf(2, null, List.of(), Map.of()),
                new Shelf(3, "low3", List.of(2), Map.of("right", sample)));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "hql.csv", delimiterString = "==>", quoteCharacter = '~')
    void aQueryGivesItsRows(String text, String rows) {
        assertThat(DB.manager().createQuery(text).getResultList().toString()).isEqualTo(rows);
    }

    @Test
    void concatTakesAParameterOfAnyType() {
        assertThat(DB.manager()
                        .createQuery("select id from Shelf where label like concat('%', :p)", Integer.class)
                        .setParameter("p", 3)
                        .getResultList())
                .containsExactly(3);
    }
}
