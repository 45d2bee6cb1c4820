package org.pjo.bench.workload;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.plan.Trial;

/** A phase's factory, and a thread for each of its clients. Any failure ends the phase, so no failed work counts. */
final class Crew implements AutoCloseable {

    /** What each client does while the clock runs. */
    interface Job {
        /** Returns how many entities or queries were finished. */
        long run(Client client) throws SQLException;
    }

    /** The work of all clients, and the time from their start until the last was done. */
    record Lap(long count, long nanos) {}

    private final EntityManagerFactory factory;
    private final List<Client> clients = new ArrayList<>();
    private final List<ExecutorService> threads = new ArrayList<>();

    Crew(EntityManagerFactory factory, Trial trial, SplittableRandom random, @Nullable String checkpointUrl)
            throws SQLException {
        this.factory = factory;
        for (int number = 0; number < trial.scenario().threads(); number++) {
            clients.add(new Client(
                    number, factory, trial.contender().product().batchesPerManager(), random.split(), checkpointUrl));
            threads.add(Executors.newSingleThreadExecutor());
        }
    }

    Lap run(Job job) throws InterruptedException, ExecutionException {
        List<Future<Long>> counts = new ArrayList<>();
        long start = System.nanoTime();
        for (Client client : clients) {
            Callable<Long> task = () -> job.run(client);
            counts.add(threads.get(client.number()).submit(task));
        }
        long total = 0;
        ExecutionException failure = null;
        for (Future<Long> count : counts) {
            try {
                total += count.get();
            } catch (ExecutionException e) {
                // The other clients must finish before their entity managers are closed.
                failure = failure == null ? e : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return new Lap(total, System.nanoTime() - start);
    }

    /** Runs a check through an entity manager that has seen none of the phase's work. */
    void check(Consumer<EntityManager> check) {
        try (EntityManager manager = factory.createEntityManager()) {
            check.accept(manager);
        }
    }

    @Override
    public void close() throws SQLException {
        threads.forEach(ExecutorService::shutdown);
        for (Client client : clients) {
            client.close();
        }
        factory.close();
    }
}
