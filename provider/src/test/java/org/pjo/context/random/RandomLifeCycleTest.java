package org.pjo.context.random;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/**
 * Makes the same random changes to managed entities and to plain objects, with flushes, merges, commits and rollbacks
 * in between, and compares the two. {@code -Dlifecycle.runs} sets the number of runs, and {@code -Dlifecycle.seed} the
 * first one's seed.
 */
class RandomLifeCycleTest {
    @RegisterExtension
    static final Database DB =
            new Database(Project.class, Project.Step.class, Task.class, Task.Bug.class, Person.class);

    private static final int RUNS = Integer.getInteger("lifecycle.runs", 30);
    private static final int STEPS = 200;

    @Test
    void anEntityManagerStoresWhatPlainObjectsWouldHold() {
        long first = Long.getLong("lifecycle.seed", System.nanoTime());
        System.out.println("RandomLifeCycleTest: -Dlifecycle.seed=" + first);
        for (long seed = first; seed < first + RUNS; seed++) {
            Run run = new Run(seed);
            try {
                run.play();
            } catch (RuntimeException | AssertionError e) {
                List<String> last = run.log.subList(Math.max(0, run.log.size() - 20), run.log.size());
                throw new AssertionError("-Dlifecycle.seed=" + seed + " failed after\n" + String.join("\n", last), e);
            }
            DB.factory().getSchemaManager().truncate();
        }
    }

    private static final class Run implements World {
        private final Random random;
        private final List<String> log = new ArrayList<>();
        private final EntityManager manager = DB.manager();
        private Model model = new Model();
        private Model committed = new Model();
        private int step;

        Run(long seed) {
            random = new Random(seed);
        }

        void play() {
            // Some runs pile changes up between flushes, and some hardly do.
            int edits = 5 + random.nextInt(60);
            manager.getTransaction().begin();
            for (step = 1; step <= STEPS; step++) {
                int kind = random.nextInt(8 + edits);
                if (kind < 5) {
                    control(kind);
                } else if (kind < 8 && !model.projects.isEmpty()) {
                    List<Integer> ids = List.copyOf(model.projects.keySet());
                    detachedWork(kind, ids.get(random.nextInt(ids.size())));
                } else {
                    onBoth(Edits::any, Edits::any);
                }
            }
            control(0);
            manager.getTransaction().rollback();
        }

        private void onBoth(Function<Edits, String> expected, Function<Edits, String> actual) {
            long seed = random.nextLong();
            List<Integer> projects = List.copyOf(model.projects.keySet());
            List<Integer> people = List.copyOf(model.people.keySet());
            String change = expected.apply(new Edits(model, seed, projects, people, step));
            log.add(change);
            assertThat(actual.apply(new Edits(this, seed, projects, people, step)))
                    .isEqualTo(change);
        }

        private void control(int kind) {
            log.add(List.of("COMMIT", "ROLLBACK", "FLUSH", "FLUSH AND CLEAR", "COMPARE")
                    .get(kind));
            switch (kind) {
                case 0 -> {
                    manager.getTransaction().commit();
                    committed = Model.copyOf(model);
                    DB.run(other -> compare(other, model));
                    manager.getTransaction().begin();
                }
                case 1 -> {
                    DB.run(other -> compare(other, committed));
                    manager.getTransaction().rollback();
                    model = Model.copyOf(committed);
                    manager.getTransaction().begin();
                }
                case 2 -> manager.flush();
                case 3 -> {
                    manager.flush();
                    manager.clear();
                }
                default -> compare(manager, model);
            }
        }

        /** Merges a changed copy of a project, or changes the project and then drops that change. */
        private void detachedWork(int kind, int id) {
            log.add((kind < 7 ? "MERGE " : "DISCARD ") + id);
            manager.flush();
            Project managed = manager.find(Project.class, id);
            if (kind == 7) {
                new Edits(this, random.nextLong(), List.of(), List.of(), step).attributes(managed);
                managed.getNotes().add("discarded");
                if (random.nextBoolean()) {
                    manager.refresh(managed);
                } else {
                    manager.detach(managed);
                }
                return;
            }
            boolean whole = random.nextInt(3) > 0;
            if (whole) {
                assertThat(managed.describe()).isEqualTo(model.project(id).describe());
            }
            Project copy = Model.copyOf(managed);
            if (random.nextBoolean()) {
                manager.clear();
            }
            onBoth(
                    edits -> whole ? edits.within(model.project(id)) : edits.attributes(model.project(id)),
                    edits -> whole ? edits.within(copy) : edits.attributes(copy));
            manager.merge(copy);
        }

        private static void compare(EntityManager manager, Model expected) {
            assertThat(
                            manager
                                    .createQuery("select p from Project p order by p.id", Project.class)
                                    .getResultList()
                                    .stream()
                                    .map(Project::describe))
                    .containsExactlyElementsOf(expected.projects.values().stream()
                            .map(Project::describe)
                            .toList());
            assertThat(
                            manager
                                    .createQuery("select p from Person p order by p.id", Person.class)
                                    .getResultList()
                                    .stream()
                                    .map(Person::describe))
                    .containsExactlyElementsOf(expected.people.values().stream()
                            .map(Person::describe)
                            .toList());
            long tasks = 0;
            long steps = 0;
            for (Project project : expected.projects.values()) {
                tasks += project.getTasks().size();
                steps += project.getSteps().size() + (project.getGoal() == null ? 0 : 1);
            }
            assertThat(manager.createQuery("select count(t) from Task t").getSingleResult())
                    .as("tasks")
                    .isEqualTo(tasks);
            assertThat(manager.createQuery("select count(s) from Step s").getSingleResult())
                    .as("steps")
                    .isEqualTo(steps);
        }

        private <T> T get(Class<T> type, int id) {
            return random.nextBoolean() ? manager.find(type, id) : manager.getReference(type, id);
        }

        @Override
        public Project project(int id) {
            return get(Project.class, id);
        }

        @Override
        public Person person(int id) {
            return get(Person.class, id);
        }

        @Override
        public void persist(Object entity) {
            manager.persist(entity);
        }

        @Override
        public void remove(Object entity) {
            manager.remove(entity);
        }
    }
}
