package org.pjo.bench.workload;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Trial;
import org.pjo.bench.workload.Crew.Job;
import org.pjo.bench.workload.Crew.Lap;

/** Warms up, times and checks each phase of one workload. */
final class Phases {

    /** One batch at a random place, which returns how much it finished. */
    private interface RandomBatch {
        int run(Client client) throws SQLException;
    }

    /** One batch over the given items. */
    private interface FixedBatch {
        void run(Client client, int first, int count) throws SQLException;
    }

    private final Trial trial;
    private final Workload workload;
    private final int items;
    private final int batch;
    private final int threads;

    Phases(Trial trial, Workload workload) {
        this.trial = trial;
        this.workload = workload;
        items = trial.effort().objects() / workload.itemSize();
        threads = trial.scenario().threads();
        // In a small database the batch shrinks, so that warm-up and each thread still get a whole one.
        batch = Math.min(trial.batch() / workload.itemSize(), items / 5);
    }

    Lap run(Phase phase, Crew crew) throws InterruptedException, ExecutionException {
        return switch (phase) {
            case PERSIST -> persist(crew);
            case RETRIEVE -> forTime(phase, crew, this::retrieve).get(1);
            case QUERY -> forTime(phase, crew, this::query).get(1);
            case UPDATE -> update(crew);
            case REMOVE -> remove(crew);
        };
    }

    private Lap persist(Crew crew) throws InterruptedException, ExecutionException {
        Object[] objects = workload.build().toArray();
        // Collect now what the harness has built, or the provider would pay for moving it. No other phase collects:
        // with little alive the JVM would shrink its heap, and the provider would be timed as it grows back.
        System.gc();
        Lap lap = forAll(Phase.PERSIST, crew, batchStarts(), (client, first, count) -> {
            client.begin();
            for (int i = first; i < first + count; i++) {
                client.manager().persist(objects[i]);
                objects[i] = null;
            }
            client.commit();
        });
        crew.check(workload::checkPersisted);
        return lap;
    }

    private int retrieve(Client client) {
        workload.retrieve(client.manager(), client.random().nextInt(items - batch + 1), batch);
        return batch * workload.itemSize();
    }

    private int query(Client client) {
        workload.query(client.manager(), client.random());
        return 1;
    }

    private Lap update(Crew crew) throws InterruptedException, ExecutionException {
        // Nothing has a version, so threads that shared entities would lose updates and the sum could not be checked.
        int share = items / threads;
        List<Lap> laps = forTime(Phase.UPDATE, crew, client -> {
            int first = client.number() * share + client.random().nextInt(share - batch + 1);
            client.begin();
            workload.update(client.manager(), first, batch);
            client.commit();
            return batch * workload.itemSize();
        });
        crew.check(manager ->
                workload.checkUpdated(manager, laps.get(0).count() + laps.get(1).count()));
        return laps.get(1);
    }

    private Lap remove(Crew crew) throws InterruptedException, ExecutionException {
        // Whole batches in a random order: each starts at an id that still exists.
        List<Integer> starts = batchStarts();
        Collections.shuffle(starts, new Random(trial.effort().seed()));
        Lap lap = forAll(Phase.REMOVE, crew, starts, (client, first, count) -> {
            client.begin();
            workload.remove(client.manager(), first, count);
            client.commit();
        });
        crew.check(workload::checkRemoved);
        return lap;
    }

    private List<Integer> batchStarts() {
        List<Integer> starts = new ArrayList<>();
        for (int first = 0; first < items; first += batch) {
            starts.add(first);
        }
        return starts;
    }

    /** Warms up on a fifth of the batches and times the rest. */
    private Lap forAll(Phase phase, Crew crew, List<Integer> starts, FixedBatch work)
            throws InterruptedException, ExecutionException {
        Job warmUp = dealt(starts.subList(0, starts.size() / 5), work);
        Job measured = dealt(starts.subList(starts.size() / 5, starts.size()), work);
        crew.run(warmUp);
        return crew.measure(phase, measured);
    }

    private Job dealt(List<Integer> batches, FixedBatch work) {
        int[] starts = batches.stream().mapToInt(Integer::intValue).toArray();
        return (client, timeline) -> {
            for (int i = client.number(); i < starts.length; i += threads) {
                int count = Math.min(batch, items - starts[i]);
                work.run(client, starts[i], count);
                client.endBatch();
                timeline.add((long) count * workload.itemSize(), System.nanoTime());
            }
        };
    }

    /** Returns the warm-up and then the measurement. */
    private List<Lap> forTime(Phase phase, Crew crew, RandomBatch work)
            throws InterruptedException, ExecutionException {
        Lap warmUp = crew.run(repeated(trial.effort().warmUpMillis(), work));
        return List.of(warmUp, crew.measure(phase, repeated(trial.effort().measureMillis(), work)));
    }

    private static Job repeated(long millis, RandomBatch work) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        return (client, timeline) -> {
            long now;
            do {
                int done = work.run(client);
                client.endBatch();
                now = System.nanoTime();
                timeline.add(done, now);
            } while (now - deadline < 0);
        };
    }
}
