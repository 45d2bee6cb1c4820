package org.pjo.enhancement;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class UnusualClassTest {
    @RegisterExtension
    static final Database DB = new Database(Open.class, Closed.class, Bean.class, Sheep.class);

    private static boolean isLoaded(Object entity) {
        return DB.factory().getPersistenceUnitUtil().isLoaded(entity);
    }

    @Test
    void aClassWithAPublicFieldIsLoadedAtOnce() {
        DB.persist(new Open());
        DB.run(manager -> {
            Open reference = manager.getReference(Open.class, 0L);
            assertThat(isLoaded(reference)).isTrue();
            reference.count += 5;
        });

        assertThat(DB.manager().find(Open.class, 0L).count).isEqualTo(5);
    }

    @Test
    void aFinalClassIsLazyOnlyIfEnhanced() {
        DB.persist(new Closed("stored"));

        Closed reference = DB.manager().getReference(Closed.class, 0L);

        assertThat(isLoaded(reference)).isNotEqualTo(BothWaysTest.ENHANCED);
        assertThat(reference.text()).isEqualTo("stored");
    }

    @Test
    void theFieldsBehindPropertiesAreGuardedWhateverTheirNames() {
        Bean bean = new Bean();
        bean.setId(7);
        bean.setTitle("stored");
        DB.persist(bean);

        Bean reference = DB.manager().getReference(Bean.class, 7L);

        assertThat(reference.getId()).isEqualTo(7);
        assertThat(isLoaded(reference)).isFalse();
        assertThat(reference).hasToString("7 stored");
    }

    @Test
    void aCloneHasTheStateButNotTheIdentityOfItsOriginal() {
        Sheep original = new Sheep();
        original.rename(1, "Dolly");
        DB.persist(original);
        EntityManager manager = DB.manager();
        manager.getTransaction().begin();

        Sheep copy = manager.getReference(Sheep.class, 1L).clone();

        assertThat(copy.name()).isEqualTo("Dolly");
        assertThat(manager.contains(copy)).isFalse();
        copy.rename(2, "Polly");
        manager.persist(copy);
        manager.getTransaction().commit();
        assertThat(DB.manager()
                        .createQuery("select s.name from Sheep s order by s.id", String.class)
                        .getResultList())
                .containsExactly("Dolly", "Polly");
    }

    @Entity
    public static class Open {
        @Id
        public long id;

        public int count;
    }

    @Entity
    public static final class Closed {
        @Id
        private long id;

        private String text;

        private Closed() {}

        Closed(String text) {
            this.text = text;
        }

        String text() {
            return text;
        }
    }

    @Entity
    public static class Bean {
        private long key;
        private String heading;

        @Id
        public long getId() {
            return key;
        }

        public void setId(long id) {
            key = id;
        }

        public String getTitle() {
            return heading;
        }

        public void setTitle(String title) {
            heading = title;
        }

        @Override
        public String toString() {
            return key + " " + heading;
        }
    }

    @Entity(name = "Sheep")
    public static class Sheep implements Cloneable {
        @Id
        private long id;

        private String name;

        String name() {
            return name;
        }

        void rename(long newId, String newName) {
            id = newId;
            name = newName;
        }

        @Override
        public Sheep clone() {
            try {
                return (Sheep) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
