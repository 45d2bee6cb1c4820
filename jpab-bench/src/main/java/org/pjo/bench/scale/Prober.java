package org.pjo.bench.scale;

import static org.pjo.bench.workload.WrongResultException.expect;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.pjo.bench.model.Account;
import org.pjo.bench.plan.Figure;
import org.pjo.bench.workload.Unit;

/**
 * The main class of a JVM that times single operations on what {@link Filler} has left. Each has an entity manager of
 * its own. What it persists it deletes again, so the size stays as it was.
 */
public final class Prober {
    private static final int REOPENINGS = 5;
    private static final int FIRST_FINDS = 1000;

    private final int size;
    private final SplittableRandom random = new SplittableRandom(1);
    private long nextId;

    private Prober(int size) {
        this.size = size;
        nextId = size;
    }

    /** Takes what a task gives: after the contender, the number of accounts and the milliseconds for each operation. */
    public static void main(String[] arguments) {
        Prober prober = new Prober(Integer.parseInt(arguments[2]));
        long millis = Long.parseLong(arguments[3]);
        try (EntityManagerFactory factory = open(Cost.OPEN_FIRST)) {
            time(Cost.FIND, factory, millis, prober::find);
            time(Cost.QUERY, factory, millis, prober::query);
            time(Cost.PERSIST, factory, millis, prober::persist);
            prober.deletePersisted(factory);
        }
        for (int i = 0; i < REOPENINGS; i++) {
            try (EntityManagerFactory factory = open(Cost.OPEN)) {
                long start = System.nanoTime();
                for (int j = 0; j < FIRST_FINDS; j++) {
                    once(factory, prober::find);
                }
                Figure.print(Cost.FIND_FIRST, (System.nanoTime() - start) / 1e3 / FIRST_FINDS);
            }
        }
    }

    private static EntityManagerFactory open(Cost cost) {
        long start = System.nanoTime();
        EntityManagerFactory factory = Unit.open("none");
        // EclipseLink puts off its work until this.
        factory.createEntityManager().close();
        Figure.print(cost, (System.nanoTime() - start) / 1e6);
        return factory;
    }

    private static void time(Cost cost, EntityManagerFactory factory, long millis, Consumer<EntityManager> work) {
        meanMicros(factory, 2 * millis, work);
        Figure.print(cost, meanMicros(factory, millis, work));
    }

    private static double meanMicros(EntityManagerFactory factory, long millis, Consumer<EntityManager> work) {
        long start = System.nanoTime();
        long count = 0;
        long nanos;
        do {
            once(factory, work);
            count++;
            nanos = System.nanoTime() - start;
        } while (nanos < TimeUnit.MILLISECONDS.toNanos(millis));
        return nanos / 1e3 / count;
    }

    private static void once(EntityManagerFactory factory, Consumer<EntityManager> work) {
        try (EntityManager manager = factory.createEntityManager()) {
            work.accept(manager);
        }
    }

    private void find(EntityManager manager) {
        long id = random.nextInt(size);
        expect(
                "The checksum of an account",
                new Account(id).read() + 1,
                manager.find(Account.class, id).read());
    }

    private void query(EntityManager manager) {
        int branch = Account.branchOf(random.nextInt(size));
        List<Account> accounts = manager.createQuery("select a from Account a where a.branch = :branch", Account.class)
                .setParameter("branch", branch)
                .getResultList();
        expect("The number of a branch's accounts", Account.BRANCH_SIZE, accounts.size());
        accounts.forEach(account -> expect("An account's branch", branch, Account.branchOf(account.id())));
    }

    private void persist(EntityManager manager) {
        manager.getTransaction().begin();
        manager.persist(new Account(nextId++));
        manager.getTransaction().commit();
    }

    private void deletePersisted(EntityManagerFactory factory) {
        once(factory, manager -> {
            manager.getTransaction().begin();
            int deleted = manager.createQuery("delete from Account a where a.id >= :size")
                    .setParameter("size", (long) size)
                    .executeUpdate();
            manager.getTransaction().commit();
            expect("The number of accounts that were persisted one by one", nextId - size, deleted);
        });
    }
}
