package org.pjo.bench.commit;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.pjo.bench.model.Person;
import org.pjo.bench.model.Profile;
import org.pjo.bench.workload.Unit;

/** The main class of a race's JVM. It prints each {@link Lap}, and fails unless every commit's rows are there. */
public final class Committers {
    static final int OBJECTS = 5;

    private final EntityManagerFactory factory;
    private final List<Profile> profiles;
    private long commits;

    private Committers(EntityManagerFactory factory) {
        SplittableRandom random = new SplittableRandom(1);
        this.factory = factory;
        this.profiles =
                Stream.generate(() -> Profile.random(random, 1)).limit(1000).toList();
    }

    /** Takes the database's directory and then {@link Race#toArguments}. */
    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        Race race = Race.fromArguments(List.of(arguments).subList(1, arguments.length));
        try (EntityManagerFactory factory = Unit.open("create");
                BareLog bare = new BareLog(Path.of(arguments[0]).resolve("bare"))) {
            Committers committers = new Committers(factory);
            committers.rate(race.threads(), race.warmUpMillis());
            for (int lap = 0; lap < race.laps(); lap++) {
                System.out.println(new Lap(
                                rate(bare, race.lapMillis()),
                                committers.rate(1, race.lapMillis()),
                                committers.rate(race.threads(), race.lapMillis()))
                        .toLine());
            }
            committers.checkCount();
        }
    }

    private static double rate(BareLog bare, long millis) throws IOException {
        long start = System.nanoTime();
        long count = 0;
        do {
            bare.append();
            count++;
        } while (System.nanoTime() - start < TimeUnit.MILLISECONDS.toNanos(millis));
        return count * 1e9 / (System.nanoTime() - start);
    }

    private double rate(int threads, long millis) throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            long start = System.nanoTime();
            Callable<Long> work = () -> commitUntil(start + TimeUnit.MILLISECONDS.toNanos(millis));
            long count = 0;
            for (Future<Long> done : pool.invokeAll(Collections.nCopies(threads, work))) {
                count += done.get();
            }
            commits += count;
            return count * 1e9 / (System.nanoTime() - start);
        } finally {
            pool.shutdown();
        }
    }

    private long commitUntil(long end) {
        long count = 0;
        try (EntityManager manager = factory.createEntityManager()) {
            do {
                manager.getTransaction().begin();
                for (int i = 0; i < OBJECTS; i++) {
                    manager.persist(new Person(profiles.get((int) ((count * OBJECTS + i) % profiles.size()))));
                }
                manager.getTransaction().commit();
                manager.clear();
                count++;
            } while (System.nanoTime() - end < 0);
        }
        return count;
    }

    private void checkCount() {
        long found = factory.callInTransaction(manager ->
                manager.createQuery("select count(p) from Person p", Long.class).getSingleResult());
        if (found != commits * OBJECTS) {
            throw new IllegalStateException(commits * OBJECTS + " people were committed, but " + found + " are there.");
        }
    }
}
