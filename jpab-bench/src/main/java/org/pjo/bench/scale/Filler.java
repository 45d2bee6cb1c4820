package org.pjo.bench.scale;

import static org.pjo.bench.workload.WrongResultException.expect;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.pjo.bench.model.Account;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Figure;
import org.pjo.bench.workload.Unit;

/** The main class of a JVM that persists all accounts, opens them again, queries them all and adds one to each balance. */
public final class Filler {
    /** The entities in one transaction. */
    public static final int BATCH = 1000;

    private static final int SLICES = 5;

    private final int size;

    private Filler(int size) {
        this.size = size;
    }

    /** Takes what a task gives: after the contender, the number of accounts. */
    public static void main(String[] arguments) throws IOException {
        Filler filler = new Filler(Integer.parseInt(arguments[2]));
        try (EntityManagerFactory factory = Unit.open("create")) {
            Unit.requireEnhancement(Contender.select(arguments[1]).get(0).product(), Account.class.getName());
            filler.persist(factory);
        }
        Figure.print(Cost.DISK, (double) Unit.diskBytes(Path.of(arguments[0])) / filler.size);
        try (EntityManagerFactory factory = Unit.open("none");
                EntityManager manager = factory.createEntityManager()) {
            filler.scan(manager, 0);
            filler.update(manager);
            filler.scan(manager, 1);
        }
    }

    private void persist(EntityManagerFactory factory) {
        try (EntityManager manager = factory.createEntityManager()) {
            inBatches(Cost.PERSIST_ALL, manager, first -> {
                for (long id = first; id < first + BATCH; id++) {
                    manager.persist(new Account(id));
                }
            });
        }
    }

    private void update(EntityManager manager) {
        inBatches(Cost.UPDATE_ALL, manager, first -> {
            List<Account> accounts = manager.createQuery(
                            "select a from Account a where a.id >= :low and a.id < :high", Account.class)
                    .setParameter("low", first)
                    .setParameter("high", first + BATCH)
                    .getResultList();
            expect("The size of an updated batch", BATCH, accounts.size());
            accounts.forEach(Account::deposit);
        });
    }

    private void inBatches(Cost cost, EntityManager manager, LongConsumer work) {
        long batches = size / BATCH;
        for (int slice = 0; slice < SLICES; slice++) {
            long from = batches * slice / SLICES;
            long to = batches * (slice + 1) / SLICES;
            long start = System.nanoTime();
            for (long batch = from; batch < to; batch++) {
                manager.getTransaction().begin();
                work.accept(batch * BATCH);
                manager.getTransaction().commit();
                manager.clear();
            }
            if (to > from) {
                Figure.print(cost, (System.nanoTime() - start) / 1e3 / ((to - from) * BATCH));
            }
        }
    }

    private void scan(EntityManager manager, int deposits) {
        long start = System.nanoTime();
        Object[] totals = manager.createQuery("select count(a), sum(a.balance) from Account a", Object[].class)
                .getSingleResult();
        Account richest = manager.createQuery("select a from Account a order by a.balance desc", Account.class)
                .setMaxResults(10)
                .getResultList()
                .get(0);
        double micros = (System.nanoTime() - start) / 1e3 / size;
        LongSummaryStatistics first =
                LongStream.range(0, size).map(Account::firstBalance).summaryStatistics();
        expect("The number of accounts", size, (Long) totals[0]);
        expect("The sum of the balances", first.getSum() + (long) size * deposits, (Long) totals[1]);
        expect("The greatest balance", first.getMax(), Account.firstBalance(richest.id()));
        manager.clear();
        Figure.print(Cost.SCAN, micros);
    }
}
