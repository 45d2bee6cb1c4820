package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A relationship that is mapped another way never comes up empty beside its old links. */
class RelationshipChangeTest extends EvolutionTestBase {
    interface JoinTableOnly {
        @Entity
        class Basket extends Numbered {
            @OneToMany(cascade = CascadeType.ALL)
            List<Line> lines = List.of(new Line(), new Line());
        }

        @Entity
        class Line extends Numbered {}
    }

    interface BothWays {
        @Entity
        class Basket extends Numbered {
            @OneToMany
            List<Line> lines;
        }

        @Entity
        class Line extends Numbered {
            @ManyToOne
            Basket basket;
        }
    }

    interface Inverse {
        @Entity
        class Basket extends Numbered {
            @OneToMany(mappedBy = "basket")
            List<Line> lines;
        }

        @Entity
        class Line extends Numbered {
            @ManyToOne
            Basket basket;
        }
    }

    interface OwnColumn {
        @Entity
        class Basket extends Numbered {
            @OneToMany(cascade = CascadeType.ALL)
            @JoinColumn(name = "basket_id")
            List<Line> lines = List.of(new Line());
        }

        @Entity
        class Line extends Numbered {}
    }

    interface Ordered {
        @Entity
        class Basket extends Numbered {
            @OneToMany
            @JoinColumn(name = "basket_id")
            @OrderColumn
            List<Line> lines;
        }

        @Entity
        class Line extends Numbered {}
    }

    private static final String SIZE = "select size(lines) from Basket";

    @Test
    void linksAreCopiedBeforeTheOtherSideTakesOver() {
        app.persist(JoinTableOnly.class, new JoinTableOnly.Basket());
        assertThat(app.refusal(Inverse.class))
                .contains("Basket.lines are in Basket_Line", "Line.basket_id", "copy the links");
        assertThat(app.refusal(OwnColumn.class)).contains("Basket.lines", "would start empty");
        app.run(BothWays.class, manager -> {
            BothWays.Basket basket = manager.find(BothWays.Basket.class, 1L);
            basket.lines.forEach(line -> line.basket = basket);
        });
        assertThat(app.query(Inverse.class, SIZE)).containsExactly(2);
    }

    @Test
    void linksAreDroppedOnPurpose() {
        app.persist(JoinTableOnly.class, new JoinTableOnly.Basket());
        assertThat(app.query(Inverse.class, SIZE, DROP, "Basket_Line")).containsExactly(0);
    }

    @Test
    void theOtherSideTakesOverTheSameColumnWithNoStep() {
        app.persist(OwnColumn.class, new OwnColumn.Basket());
        assertThat(app.query(Inverse.class, SIZE)).containsExactly(1);
    }

    @Test
    void elementsFromBeforeAnOrderColumnStayInTheirList() {
        app.persist(
                OwnColumn.class,
                with(
                        new OwnColumn.Basket(),
                        basket -> basket.lines = List.of(new OwnColumn.Line(), new OwnColumn.Line())));
        app.run(Ordered.class, manager -> {
            List<Ordered.Line> lines = manager.find(Ordered.Basket.class, 1L).lines;
            lines.add(lines.remove(0));
        });
        app.run(
                Ordered.class,
                manager -> assertThat(manager.find(Ordered.Basket.class, 1L).lines)
                        .extracting("id")
                        .containsExactly(2L, 1L));
    }
}
