package org.pjo.samples;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.Map;
import org.pjo.samples.chinook.Chinook;
import org.pjo.samples.chinook.ScriptException;

/** The first JVM: it replaces the shop in a heap with new data, and ends. */
public final class Store {
    private Store() {}

    /** Takes the heap's directory and, to load Chinook instead of a few records, the path of its script. */
    public static void main(String[] arguments) {
        try {
            // The script is read to its end first, so that a bad one leaves the heap as it was.
            store(arguments[0], arguments.length > 1 ? Chinook.read(arguments[1]) : FirstRecords.entities());
        } catch (ScriptException | PersistenceException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private static void store(String heap, List<Object> entities) {
        System.out.println("JVM " + ProcessHandle.current().pid() + " stores the shop in " + heap);
        Map<String, String> settings =
                Map.of("pjo.heap", heap, PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create");
        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory("shop", settings)) {
            factory.runInTransaction(manager -> entities.forEach(manager::persist));
        }
        System.out.println("  Committed. This JVM now ends.");
    }
}
