package org.pjo.bench.workload;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Trial;

/** A phase's factory, and a thread for each of its clients. Any failure ends the phase, so no failed work counts. */
final class Crew implements AutoCloseable {

    /** What each client does while the clock runs. */
    interface Job {
        /** Adds the entities or queries that it finishes to the timeline. */
        void run(Client client, Timeline timeline) throws SQLException;
    }

    /** The work of all clients, and the time from their start until the last was done, with the rates of two slices of that time. */
    record Lap(long count, long nanos, double slowest, double fastest) {}

    private static final int SLICES = 5;

    private final EntityManagerFactory factory;
    private final List<Client> clients = new ArrayList<>();
    private final List<ExecutorService> threads = new ArrayList<>();

    Crew(EntityManagerFactory factory, Trial trial, SplittableRandom random, @Nullable String checkpointUrl)
            throws SQLException {
        this.factory = factory;
        for (int number = 0; number < trial.scenario().threads(); number++) {
            clients.add(new Client(
                    number, factory, trial.contender().product().batchesPerManager(), random.split(), checkpointUrl));
            String name = MeasuredLap.THREAD + number;
            threads.add(Executors.newSingleThreadExecutor(task -> new Thread(task, name)));
        }
    }

    /** Runs a job whose time counts. */
    Lap measure(Phase phase, Job job) throws InterruptedException, ExecutionException {
        if (!FlightRecorder.isInitialized()) {
            // The first event loads the recorder, which would keep the JIT compiler busy during the lap.
            return run(job);
        }
        MeasuredLap event = new MeasuredLap(phase);
        event.begin();
        Lap lap = run(job);
        event.count = lap.count();
        event.commit();
        return lap;
    }

    Lap run(Job job) throws InterruptedException, ExecutionException {
        List<Future<Timeline>> results = new ArrayList<>();
        long start = System.nanoTime();
        for (Client client : clients) {
            Callable<Timeline> task = () -> {
                Timeline timeline = new Timeline(start);
                job.run(client, timeline);
                return timeline;
            };
            results.add(threads.get(client.number()).submit(task));
        }
        List<Timeline> timelines = new ArrayList<>();
        ExecutionException failure = null;
        for (Future<Timeline> result : results) {
            try {
                timelines.add(result.get());
            } catch (ExecutionException e) {
                // The other clients must finish before their entity managers are closed.
                failure = failure == null ? e : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return lap(timelines, start, System.nanoTime() - start);
    }

    static Lap lap(List<Timeline> timelines, long start, long nanos) {
        DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
        for (int slice = 0; slice < SLICES; slice++) {
            double count = 0;
            for (Timeline timeline : timelines) {
                count += timeline.countAt(start + nanos * (slice + 1) / SLICES)
                        - timeline.countAt(start + nanos * slice / SLICES);
            }
            rates.accept(count * 1e9 * SLICES / nanos);
        }
        return new Lap(timelines.stream().mapToLong(Timeline::count).sum(), nanos, rates.getMin(), rates.getMax());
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
