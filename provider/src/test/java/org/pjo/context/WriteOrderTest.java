package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PostPersist;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/** A flush may reorder its writes by key, which the application must never notice. */
class WriteOrderTest {
    private static final List<Long> HEARD = new ArrayList<>();

    @RegisterExtension
    static final Database DB = new Database(Box.class, Bell.class);

    @Entity
    static class Box {
        @Id
        long id;

        String label;
    }

    @Entity
    static class Bell {
        @Id
        long id;

        @PostPersist
        void ring() {
            HEARD.add(id);
        }
    }

    private static Box box(long id, String label) {
        Box box = new Box();
        box.id = id;
        box.label = label;
        return box;
    }

    private static List<String> stored() {
        return DB.manager().createQuery("select b from Box b order by b.id", Box.class).getResultList().stream()
                .map(box -> box.id + box.label)
                .toList();
    }

    @Test
    void keysAtBothEndsOfTheRangeAreStored() {
        DB.persist(box(Long.MAX_VALUE, "a"), box(0, "b"), box(Long.MIN_VALUE, "c"));
        assertThat(stored()).containsExactly(Long.MIN_VALUE + "c", "0b", Long.MAX_VALUE + "a");
    }

    @Test
    void insertsUpdatesAndRemovalsOfOneRunAreAllWritten() {
        DB.persist(box(3, "a"), box(-1, "a"), box(2, "a"), box(5, "a"));
        DB.run(em -> {
            em.find(Box.class, 5L).label = "b";
            em.persist(box(4, "b"));
            em.remove(em.find(Box.class, 2L));
            em.persist(box(0, "b"));
        });
        assertThat(stored()).containsExactly("-1a", "0b", "3a", "4b", "5b");
    }

    @Test
    void aNewEntityCanTakeTheKeyOfARemovedOne() {
        DB.persist(box(2, "old"));
        DB.run(em -> {
            em.remove(em.find(Box.class, 2L));
            LongStream.of(3, 2, 1).forEach(id -> em.persist(box(id, "new")));
        });
        assertThat(stored()).containsExactly("1new", "2new", "3new");
    }

    @Test
    void callbacksKeepTheOrderOfPersists() {
        HEARD.clear();
        DB.run(em -> LongStream.of(3, 1, 4, 2).forEach(id -> {
            Bell bell = new Bell();
            bell.id = id;
            em.persist(bell);
        }));
        assertThat(HEARD).containsExactly(3L, 1L, 4L, 2L);
    }
}
