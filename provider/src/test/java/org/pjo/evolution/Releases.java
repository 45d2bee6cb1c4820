package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pjo.heap.Durability;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.testing.Units;

/** Releases of one application, which open the same heap in turn. Each is a class that holds its entities. */
final class Releases {
    private final Path heap;

    Releases(Path heap) {
        this.heap = heap;
    }

    /** Starts a release with settings, given as names and values in turn. */
    EntityManagerFactory start(Class<?> release, String... settings) {
        PersistenceConfiguration unit = Units.configure(release.getDeclaredClasses())
                .property("pjo.heap", heap.toString())
                .property("pjo.durability", "process");
        for (int i = 0; i < settings.length; i += 2) {
            unit.property(settings[i], settings[i + 1]);
        }
        return unit.createEntityManagerFactory();
    }

    void run(Class<?> release, Consumer<EntityManager> work, String... settings) {
        try (EntityManagerFactory factory = start(release, settings)) {
            factory.runInTransaction(work);
        }
    }

    void persist(Class<?> release, Object... entities) {
        run(release, manager -> List.of(entities).forEach(manager::persist));
    }

    /** Returns a query's rows, each as its value or as a list of its values. */
    List<Object> query(Class<?> release, String query, String... settings) {
        try (EntityManagerFactory factory = start(release, settings);
                EntityManager manager = factory.createEntityManager()) {
            return manager.createQuery(query, Object.class).getResultList().stream()
                    .map(row -> row instanceof Object[] values ? Arrays.asList(values) : row)
                    .toList();
        }
    }

    /** Returns why a release does not start, having checked that the attempt changed nothing. */
    String refusal(Class<?> release, String... settings) {
        List<String> before = content();
        PersistenceException refusal = catchThrowableOfType(
                PersistenceException.class, () -> start(release, settings).close());
        assertThat(refusal).as("the refusal of " + release.getSimpleName()).isNotNull();
        assertThat(content()).isEqualTo(before);
        return refusal.getMessage();
    }

    /** Returns the stored bytes of a table's rows. */
    List<String> bytesOf(String table) {
        return content().stream()
                .filter(line -> line.startsWith(table + " row "))
                .toList();
    }

    private List<String> content() {
        List<String> lines = new ArrayList<>();
        try (Store store = Stores.open(heap, Durability.PROCESS);
                View view = store.view()) {
            store.catalog().sequences().forEach(sequence -> lines.add(sequence.name()));
            store.catalog().tables().forEach(table -> {
                lines.add(
                        table + " " + table.indexes() + table.foreignKeys().size() + new TreeMap<>(table.properties()));
                table.columns().forEach(column -> lines.add(column.definition().toString()));
                RowCursor rows = view.scan(table.primary(), KeyRange.ALL, false);
                for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
                    lines.add(table + " row " + Arrays.toString(row.bytes()));
                }
            });
        }
        return lines;
    }
}
