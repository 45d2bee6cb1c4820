package org.pjo.usage;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/** Classes in the shape that Lombok gives them: value equality, builders and chained setters. */
class GeneratedCodeStyleTest {
    @RegisterExtension
    static final Database DB = new Database(Team.class, Player.class, Coach.class);

    /** Equality and the hash cover every attribute, the generated id and the lazy set included. */
    @Entity(name = "Team")
    static class Team {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        private Long id;

        private String name;

        @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true)
        private Set<Player> players;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        private Coach coach;

        protected Team() {}

        static Builder builder() {
            return new Builder();
        }

        public Long getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public Set<Player> getPlayers() {
            return players;
        }

        public Coach getCoach() {
            return coach;
        }

        protected boolean canEqual(Object other) {
            return other instanceof Team;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Team that
                    && that.canEqual(this)
                    && Objects.equals(getId(), that.getId())
                    && Objects.equals(getName(), that.getName())
                    && Objects.equals(getPlayers(), that.getPlayers());
        }

        @Override
        public int hashCode() {
            return Objects.hash(getId(), getName(), getPlayers());
        }

        static final class Builder {
            private final Team team = new Team();

            Builder name(String name) {
                team.name = name;
                return this;
            }

            Builder coach(Coach coach) {
                team.coach = coach;
                return this;
            }

            Builder player(String name) {
                if (team.players == null) {
                    team.players = new HashSet<>();
                }
                team.players.add(new Player(name, team));
                return this;
            }

            Team build() {
                return team;
            }

            static void rename(Team existing, String name) {
                existing.name = name;
            }
        }
    }

    @Entity(name = "Player")
    static class Player {
        @Id
        @GeneratedValue
        private Long id;

        private String name;

        @ManyToOne
        private Team team;

        protected Player() {}

        Player(String name, Team team) {
            this.name = name;
            this.team = team;
        }

        public String getName() {
            return name;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Player that && Objects.equals(id, that.id) && Objects.equals(name, that.name);
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, name);
        }
    }

    @Entity(name = "Coach")
    static class Coach {
        private UUID id;
        private String name;
        private boolean retired;

        @Id
        @GeneratedValue
        public UUID getId() {
            return id;
        }

        public Coach setId(UUID id) {
            this.id = id;
            return this;
        }

        public String getName() {
            return name;
        }

        public Coach setName(String name) {
            this.name = name;
            return this;
        }

        public boolean isRetired() {
            return retired;
        }

        public Coach setRetired(boolean retired) {
            this.retired = retired;
            return this;
        }
    }

    private static Long save(Team.Builder builder) {
        Team team = builder.build();
        DB.persist(team);
        return team.getId();
    }

    private static List<String> players() {
        return DB.manager()
                .createQuery("select p.name from Player p order by p.name", String.class)
                .getResultList();
    }

    @Test
    void aCollectionThatTheBuilderLeftNullLoadsEmpty() {
        Long id = save(Team.builder().name("Reds"));

        assertThat(DB.manager().find(Team.class, id).getPlayers()).isEmpty();
    }

    @Test
    void elementsWhoseHashChangesWithTheirIdAreKept() {
        DB.run(em -> {
            em.persist(Team.builder().name("Reds").player("Ann").player("Bob").build());
            em.flush();
            em.flush();
        });

        assertThat(players()).containsExactly("Ann", "Bob");
    }

    @Test
    void equalObjectsAreSeparateEntities() {
        DB.persist(
                Team.builder().name("Twins").build(),
                Team.builder().name("Twins").build());

        assertThat(DB.manager().createQuery("from Team", Team.class).getResultList())
                .hasSize(2);
    }

    @Test
    void aLoadedSetFindsAndRemovesItsElements() {
        Long id = save(Team.builder().name("Reds").player("Ann").player("Bob"));
        DB.run(em -> {
            Player ann = em.createQuery("from Player where name = 'Ann'", Player.class)
                    .getSingleResult();
            assertThat(em.find(Team.class, id).getPlayers().remove(ann)).isTrue();
        });

        assertThat(players()).containsExactly("Bob");
    }

    @Test
    void theProviderNeverAsksADetachedEntityForItsHash() {
        Long id = save(Team.builder().name("Reds").player("Ann"));
        Team detached = DB.call(em -> em.find(Team.class, id));
        Team.Builder.rename(detached, "Blues");
        DB.run(em -> {
            assertThat(em.contains(detached)).isFalse();
            em.merge(detached);
        });

        assertThat(DB.manager().find(Team.class, id).getName()).isEqualTo("Blues");
        assertThat(players()).containsExactly("Ann");
    }

    @Test
    void aWriteByANestedClassIsStored() {
        Long id = save(Team.builder().name("Reds"));
        DB.run(em -> Team.Builder.rename(em.find(Team.class, id), "Blues"));

        assertThat(DB.manager().find(Team.class, id).getName()).isEqualTo("Blues");
    }

    @Test
    void aReferenceEqualsTheEntityItStandsFor() {
        Long id = save(Team.builder().name("Reds").player("Ann"));
        Team reference = DB.manager().getReference(Team.class, id);
        Team loaded = DB.manager().find(Team.class, id);

        assertThat(loaded.equals(reference)).isTrue();
        assertThat(reference.equals(loaded)).isTrue();
        assertThat(reference.hashCode()).isEqualTo(loaded.hashCode());
    }

    @Test
    void chainedSettersWorkThroughALazyReference() {
        Long id = save(Team.builder().name("Reds").coach(new Coach().setName("Cy")));
        DB.run(em -> {
            Coach coach = em.find(Team.class, id).getCoach();
            assertThat(coach.setName("Di").setRetired(true)).isSameAs(coach);
        });
        Coach coach = DB.manager().find(Team.class, id).getCoach();

        assertThat(coach.getName()).isEqualTo("Di");
        assertThat(coach.isRetired()).isTrue();
    }

    @Test
    void mergingANewGraphStoresItOnce() {
        Team merged = DB.call(em ->
                em.merge(Team.builder().name("Reds").player("Ann").player("Bob").build()));

        assertThat(merged.getId()).isNotNull();
        assertThat(merged.getPlayers()).extracting(Player::getName).containsExactlyInAnyOrder("Ann", "Bob");
        assertThat(players()).containsExactly("Ann", "Bob");
    }
}
