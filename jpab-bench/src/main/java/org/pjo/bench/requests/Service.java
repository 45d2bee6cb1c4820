package org.pjo.bench.requests;

import static org.pjo.bench.workload.WrongResultException.expect;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.pjo.bench.model.Purchase;

/** Serves and checks requests, each with an entity manager of its own. Any thread may call it. */
final class Service {
    private static final int FILL_BATCH = 100;
    private static final int MOST_ATTEMPTS = 100;

    private final EntityManagerFactory factory;
    private final long[] ids;
    private final long[] readings;
    private final long[] lineReadings;
    private final AtomicInteger created;
    private final LongAdder changes = new LongAdder();

    /** Persists the purchases that requests will ask for. */
    Service(EntityManagerFactory factory, int purchases) {
        this.factory = factory;
        ids = new long[purchases];
        readings = new long[purchases];
        lineReadings = new long[purchases];
        created = new AtomicInteger(purchases);
        for (int first = 0; first < purchases; first += FILL_BATCH) {
            fill(first, Math.min(first + FILL_BATCH, purchases));
        }
    }

    void serve(Request request, SplittableRandom random) {
        int number = random.nextInt(ids.length);
        switch (request) {
            case FIND, LOAD -> read(number, request == Request.LOAD);
            case CHANGE -> change(number, random.nextInt(Purchase.LINES));
            case CREATE -> inTransaction(manager -> manager.persist(new Purchase(created.getAndIncrement())));
            case MIXED -> serve(mix(random.nextInt(10)), random);
        }
    }

    /** Checks that every commit is there, and that no change was lost to another. */
    void checkTotals() {
        expect("The number of purchases", created.get(), number("select count(p) from Purchase p"));
        expect(
                "The number of lines",
                (long) created.get() * Purchase.LINES,
                number("select count(l) from PurchaseLine l"));
        expect("The sum of changes", changes.sum(), number("select sum(p.changes) from Purchase p"));
    }

    private static Request mix(int tenth) {
        return switch (tenth) {
            case 0 -> Request.CHANGE;
            case 1 -> Request.CREATE;
            default -> tenth % 2 == 0 ? Request.FIND : Request.LOAD;
        };
    }

    private void fill(int from, int to) {
        inTransaction(manager -> {
            Purchase[] purchases = new Purchase[to - from];
            for (int number = from; number < to; number++) {
                Purchase purchase = new Purchase(number);
                readings[number] = purchase.read();
                lineReadings[number] = purchase.readLines();
                manager.persist(purchase);
                purchases[number - from] = purchase;
            }
            manager.flush();
            for (int number = from; number < to; number++) {
                ids[number] = purchases[number - from].id();
            }
        });
    }

    private void read(int number, boolean withLines) {
        try (EntityManager manager = factory.createEntityManager()) {
            Purchase purchase = manager.find(Purchase.class, ids[number]);
            expect("The checksum of a purchase", readings[number], purchase.read());
            if (withLines) {
                expect("The checksum of a purchase's lines", lineReadings[number], purchase.readLines());
            }
        }
    }

    /** Tries again after a conflict of versions, as an application would. */
    private void change(int number, int line) {
        for (int attempt = 1; ; attempt++) {
            try {
                inTransaction(
                        manager -> manager.find(Purchase.class, ids[number]).change(line));
                changes.increment();
                return;
            } catch (PersistenceException e) {
                if (attempt == MOST_ATTEMPTS || !isConflict(e)) {
                    throw e;
                }
            }
        }
    }

    private static boolean isConflict(Throwable failure) {
        return failure instanceof OptimisticLockException
                || (failure.getCause() != null && isConflict(failure.getCause()));
    }

    /** DataNucleus runs on the 3.1 API, which lacks {@code runInTransaction}. */
    private void inTransaction(Consumer<EntityManager> work) {
        try (EntityManager manager = factory.createEntityManager()) {
            manager.getTransaction().begin();
            try {
                work.accept(manager);
                manager.getTransaction().commit();
            } finally {
                if (manager.getTransaction().isActive()) {
                    manager.getTransaction().rollback();
                }
            }
        }
    }

    private long number(String query) {
        try (EntityManager manager = factory.createEntityManager()) {
            return manager.createQuery(query, Long.class).getSingleResult();
        }
    }
}
