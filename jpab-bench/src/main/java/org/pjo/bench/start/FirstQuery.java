package org.pjo.bench.start;

import static org.pjo.bench.workload.WrongResultException.expect;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Figure;
import org.pjo.bench.plan.Product;
import org.pjo.bench.workload.Unit;

/** The main class of a JVM that starts, asks one query and ends. On a new database it first makes the schema and a row. */
public final class FirstQuery {
    private FirstQuery() {}

    /** Takes what a task gives: after the contender, the names of a model, a database and the product to expect. */
    public static void main(String[] arguments) {
        Model model = Model.valueOf(arguments[2]);
        Database database = Database.valueOf(arguments[3]);
        try (EntityManagerFactory factory = Unit.open(database == Database.NEW ? "create" : "none");
                EntityManager manager = factory.createEntityManager()) {
            if (database == Database.NEW) {
                manager.getTransaction().begin();
                manager.persist(model.firstRow());
                manager.getTransaction().commit();
                manager.clear();
            }
            List<?> found = model.ask(manager);
            long millis = System.currentTimeMillis() - Long.getLong(Launcher.STARTED);
            expect("The number of results", 1, found.size());
            Unit.requireEnhancement(
                    Product.valueOf(arguments[4]), found.get(0).getClass().getName());
            Figure.print(database, (double) millis);
        }
    }

    /** What the JVM finds on the disk. */
    public enum Database {
        NEW,
        EXISTING
    }
}
