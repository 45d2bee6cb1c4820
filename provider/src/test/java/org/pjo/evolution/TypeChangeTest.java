package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Currency;
import java.util.Date;
import org.junit.jupiter.api.Test;

/** A type may change wherever every stored value keeps its meaning. */
class TypeChangeTest extends EvolutionTestBase {
    interface Narrow {
        @Entity
        @Table(indexes = @Index(columnList = "weight"))
        class Item {
            @Id
            int id;

            @ManyToOne
            Item parent;

            short stock = 7;
            float weight = 0.1f;
            Integer price = 12;
            long views = 3;
            char grade = 'A';

            @Column(length = 5)
            String code = "short";

            @Column(precision = 4, scale = 1)
            BigDecimal rate = new BigDecimal("1.5");

            LocalDate made = LocalDate.of(2020, 2, 29);
            Date seen = new Date(1_000_000_000_123L);
        }
    }

    interface Wide {
        @Entity
        @Table(indexes = @Index(columnList = "weight"))
        class Item {
            @Id
            long id;

            @ManyToOne
            Item parent;

            Integer stock;
            double weight;
            BigDecimal price;
            BigInteger views;
            String grade;

            @Lob
            String code;

            @Column(precision = 8, scale = 3)
            BigDecimal rate;

            LocalDateTime made;
            Instant seen;
        }
    }

    @Test
    void widerTypesReadTheOldValuesAndTakeLargerOnes() {
        app.run(Narrow.class, manager -> {
            for (int i = 1; i <= 2000; i++) {
                Narrow.Item item = new Narrow.Item();
                item.id = i;
                item.weight = i / 10f;
                item.price = i == 2 ? null : item.price;
                item.parent = manager.find(Narrow.Item.class, 1);
                manager.persist(item);
            }
        });
        app.run(Wide.class, manager -> {
            Wide.Item old = manager.find(Wide.Item.class, 1L);
            assertThat(row(old.stock, old.weight, old.price, old.views, old.grade, old.code, old.made, old.seen))
                    .containsExactly(
                            7,
                            0.1,
                            BigDecimal.valueOf(12),
                            BigInteger.valueOf(3),
                            "A",
                            "short",
                            LocalDateTime.of(2020, 2, 29, 0, 0),
                            Instant.ofEpochMilli(1_000_000_000_123L));
            assertThat(old.rate).isEqualByComparingTo("1.5");
            Wide.Item big = with(new Wide.Item(), item -> item.id = 1L << 40);
            big.weight = 1e300;
            big.grade = "A+";
            big.code = "x".repeat(1000);
            big.rate = new BigDecimal("12345.678");
            manager.persist(big);
            old.parent = big;
        });
        assertThat(app.query(Wide.class, "select i.parent.grade, i.parent.rate from Item i where i.id = 1"))
                .containsExactly(row("A+", new BigDecimal("12345.678")));
        assertThat(app.query(Wide.class, "select id, price, parent.id from Item where weight = 0.2D"))
                .containsExactly(row(2L, null, 1L));
        assertThat(app.query(Wide.class, "select count(*) from Item where weight > 100"))
                .containsExactly(1001L);
    }

    interface AsLong {
        @Entity
        class Item extends Numbered {
            Long amount;
        }
    }

    interface AsInt {
        @Entity
        class Item extends Numbered {
            int amount;
        }
    }

    interface AsDouble {
        @Entity
        class Item extends Numbered {
            Double amount;
        }
    }

    interface AsText {
        @Entity
        class Item extends Numbered {
            String amount;
        }
    }

    interface AsCurrency {
        @Entity
        class Item extends Numbered {
            Currency amount;
        }
    }

    interface AsTextInAnotherColumn {
        @Entity
        class Item extends Numbered {
            @Column(name = "amountText")
            String amount;
        }
    }

    private void storeLong(Long amount) {
        app.persist(AsLong.class, with(new AsLong.Item(), item -> item.amount = amount));
    }

    @Test
    void aNarrowerTypeIsTakenWhileTheValuesFit() {
        storeLong(5L);
        assertThat(app.query(AsInt.class, "select amount from Item")).containsExactly(5);
        storeLong(1L << 40);
        assertThat(app.refusal(AsInt.class)).contains("Item.amount", "1099511627776", "change the attribute back");
    }

    @Test
    void aPrimitiveCannotReadStoredNulls() {
        storeLong(null);
        assertThat(app.refusal(AsInt.class)).contains("Item.amount", "id = 1 holds null", "change the attribute back");
    }

    @Test
    void aNumberThatWouldBeRoundedIsRefused() {
        storeLong((1L << 60) + 1);
        assertThat(app.refusal(AsDouble.class)).contains("Item.amount", "1152921504606846977");
    }

    @Test
    void aFractionIsNoWholeNumber() {
        app.persist(AsDouble.class, with(new AsDouble.Item(), item -> item.amount = 1.5));
        assertThat(app.refusal(AsLong.class)).contains("Item.amount", "'1.5'");
    }

    @Test
    void anUnrelatedTypeNeedsAColumnOfItsOwn() {
        storeLong(5L);
        assertThat(app.refusal(AsText.class)).contains("holds BIGINT", "Item.amount", "map it to a new column");
        assertThat(app.query(AsTextInAnotherColumn.class, "select amount from Item"))
                .containsExactly((Object) null);
        assertThat(app.query(AsLong.class, "select amount from Item")).containsExactly(5L);
    }

    @Test
    void aColumnWithoutValuesTakesAnyType() {
        storeLong(null);
        app.persist(AsText.class, with(new AsText.Item(), item -> item.amount = "five"));
        assertThat(app.query(AsText.class, "select amount from Item")).containsExactly(null, "five");
    }

    @Test
    void textThatTheNewTypeCannotReadIsRefused() {
        app.persist(AsText.class, with(new AsText.Item(), item -> item.amount = "EUR"));
        assertThat(app.query(AsCurrency.class, "select amount from Item")).containsExactly(Currency.getInstance("EUR"));
        app.persist(AsText.class, with(new AsText.Item(), item -> item.amount = "five"));
        assertThat(app.refusal(AsCurrency.class)).contains("'five'", "Item.amount", "Currency");
    }

    interface Local {
        @Entity
        class Event extends Numbered {
            LocalDateTime at = LocalDateTime.of(2020, 1, 1, 12, 0);
        }
    }

    interface Global {
        @Entity
        class Event extends Numbered {
            Instant at;
        }
    }

    @Test
    void aLocalTimeIsNotGivenAZoneByGuess() {
        app.persist(Local.class, new Local.Event());
        assertThat(app.refusal(Global.class)).contains("Event.at", "TIMESTAMP_WITH_ZONE");
    }

    interface TextKey {
        @Entity
        class Item {
            @Id
            String id = "one";
        }
    }

    @Test
    void aKeyChangesItsTypeOnlyWhileItsTableIsEmpty() {
        app.persist(AsLong.class);
        app.persist(TextKey.class, new TextKey.Item());
        assertThat(app.refusal(AsLong.class)).contains("Item.id");
    }
}
