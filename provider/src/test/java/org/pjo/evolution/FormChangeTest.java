package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Date;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Changes to how a column's values are read, where the column's own type stays the same. */
class FormChangeTest extends EvolutionTestBase {
    interface Narrow {
        @Entity
        class Item extends Numbered {
            int[] sizes = {1, -2};
            Set<EnumChangeTest.First.Status> seen = Set.of(EnumChangeTest.First.Status.PAID);
        }
    }

    interface Wide {
        @Entity
        class Item extends Numbered {
            List<Long> sizes;
        }
    }

    interface Texts {
        @Entity
        class Item extends Numbered {
            List<String> sizes;
        }
    }

    interface Reordered {
        @Entity
        class Item extends Numbered {
            Set<EnumChangeTest.Inserted.Status> seen;
        }
    }

    interface Named {
        @Entity
        class Item extends Numbered {
            @Enumerated(EnumType.STRING)
            Set<EnumChangeTest.Inserted.Status> seen;
        }
    }

    @Test
    void theElementsOfAnArrayWidenButDoNotChangeTheirKind() {
        app.persist(Narrow.class, new Narrow.Item());
        assertThat(app.query(Wide.class, "select sizes from Item")).containsExactly(List.of(1L, -2L));
        assertThat(app.refusal(Texts.class)).contains("Item.sizes", "not of the type VARCHAR");
    }

    @Test
    void constantsInAnArrayKeepTheirMeaning() {
        app.persist(Narrow.class, new Narrow.Item());
        assertThat(app.refusal(Reordered.class)).contains("Item.seen would be misread");
        assertThat(app.query(Named.class, "select seen from Item"))
                .containsExactly(Set.of(EnumChangeTest.Inserted.Status.PAID));
    }

    interface Plain {
        @Entity
        class Item extends Numbered {
            String day = "Mon";
        }
    }

    interface Converted {
        class Days implements AttributeConverter<DayOfWeek, String> {
            @Override
            public String convertToDatabaseColumn(DayOfWeek day) {
                return day.name();
            }

            @Override
            public DayOfWeek convertToEntityAttribute(String name) {
                return DayOfWeek.valueOf(name);
            }
        }

        @Entity
        class Item extends Numbered {
            @Convert(converter = Days.class)
            DayOfWeek day;
        }
    }

    @Test
    void aNewConverterMustReadTheStoredValues() {
        app.persist(Plain.class, new Plain.Item());
        assertThat(app.refusal(Converted.class)).contains("'Mon'", "Item.day cannot read");
        app.run(Plain.class, manager -> manager.find(Plain.Item.class, 1L).day = "MONDAY");
        assertThat(app.query(Converted.class, "select i.day from Item i")).containsExactly(DayOfWeek.MONDAY);
    }

    interface Serialized {
        record Box(int width) implements Serializable {}

        @Entity
        class Item extends Numbered {
            Box box = new Box(1);
        }
    }

    interface Moved {
        record Box(int width) implements Serializable {}

        @Entity
        class Item extends Numbered {
            Box box;
        }
    }

    @Test
    void aSerialisedClassCannotMove() {
        app.persist(Serialized.class, new Serialized.Item());
        assertThat(app.refusal(Moved.class)).contains("Item.box cannot read", "Serialized$Box");
    }

    @SuppressWarnings("JavaUtilDate")
    interface Timed {
        @Entity
        class Item extends Numbered {
            Date made = new Date(86_400_000L);
            LocalDateTime due = LocalDateTime.of(2020, 7, 1, 12, 0);
        }
    }

    interface Moments {
        @Entity
        class Item extends Numbered {
            Instant made;
        }
    }

    @Test
    void timesKeepTheirMeaningWhenTheStorageZoneChanges() {
        Timed.Item item = new Timed.Item();
        app.persist(Timed.class, item);
        String setting = "hibernate.jdbc.time_zone";
        for (String zone : List.of("Asia/Kathmandu", "", "America/Lima")) {
            List<String> before = app.bytesOf("Item");
            assertThat(app.query(Timed.class, "select made, due from Item", setting, zone))
                    .containsExactly(row(item.made, item.due));
            assertThat(app.bytesOf("Item")).isNotEqualTo(before);
            app.run(
                    Timed.class,
                    manager -> assertThat(manager.createQuery(
                                            "select count(*) from Item where due = ?1 and made = ?2", Long.class)
                                    .setParameter(1, item.due)
                                    .setParameter(2, item.made)
                                    .getSingleResult())
                            .isOne(),
                    setting,
                    zone);
        }
        assertThat(app.query(Moments.class, "select made from Item")).containsExactly(Instant.ofEpochSecond(86_400));
        assertThat(app.refusal(Timed.class, setting, "Mars")).contains(setting, "no time zone");
    }
}
