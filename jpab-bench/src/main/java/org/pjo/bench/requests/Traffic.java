package org.pjo.bench.requests;

import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.pjo.bench.model.Purchase;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Figure;
import org.pjo.bench.workload.Unit;

/** The main class of a JVM that sends requests to a {@link Service}: flat out for their rates, then at a set pace. */
public final class Traffic {
    /** How many times as long as a lap flat out a paced lap is, since its tail needs the samples. */
    public static final int PACED_LENGTH = 4;

    private static final int WARM_UP_ROUNDS = 4;

    private final Service service;
    private final ExecutorService pool;
    private final int threads;
    private final SplittableRandom seeds = new SplittableRandom(1);

    private Traffic(Service service, ExecutorService pool, int threads) {
        this.service = service;
        this.pool = pool;
        this.threads = threads;
    }

    /**
     * Takes what a task gives: after the contender, the numbers of purchases, threads, laps and paced requests a
     * second, and the milliseconds of the warm-up and of a lap.
     */
    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        int threads = Integer.parseInt(arguments[3]);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (EntityManagerFactory factory = Unit.open("create")) {
            Unit.requireEnhancement(Contender.select(arguments[1]).get(0).product(), Purchase.class.getName());
            Service service = new Service(factory, Integer.parseInt(arguments[2]));
            Traffic traffic = new Traffic(service, pool, threads);
            traffic.warmUp(TimeUnit.MILLISECONDS.toNanos(Long.parseLong(arguments[6])));
            List<Figure> figures = traffic.measure(
                    Integer.parseInt(arguments[4]),
                    Integer.parseInt(arguments[5]),
                    TimeUnit.MILLISECONDS.toNanos(Long.parseLong(arguments[7])));
            service.checkTotals();
            figures.forEach(figure -> Figure.print(figure.name(), figure.value()));
        } finally {
            pool.shutdownNow();
        }
    }

    /** In turns, so that the code is compiled for all requests, as an application's would be. */
    private void warmUp(long nanos) throws InterruptedException, ExecutionException {
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            for (Request request : Request.values()) {
                perSecond(request, nanos / WARM_UP_ROUNDS / Request.values().length);
            }
        }
    }

    private List<Figure> measure(int laps, int pace, long nanos) throws InterruptedException, ExecutionException {
        List<Figure> figures = new ArrayList<>();
        for (int lap = 0; lap < laps; lap++) {
            for (Request request : Request.values()) {
                figures.add(new Figure(request.toString(), perSecond(request, nanos)));
            }
        }
        for (int lap = 0; lap < laps; lap++) {
            Histogram latencies = latencies(pace, PACED_LENGTH * nanos);
            for (Percentile percentile : Percentile.values()) {
                figures.add(
                        new Figure(percentile.toString(), latencies.getValueAtPercentile(percentile.percent()) / 1e3));
            }
        }
        return figures;
    }

    private double perSecond(Request request, long nanos) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        long total = onThreads(request == Request.MIXED ? threads : 1, random -> {
            long count = 0;
            do {
                service.serve(request, random);
                count++;
            } while (System.nanoTime() - start < nanos);
            return count;
        });
        return total * 1e9 / (System.nanoTime() - start);
    }

    /**
     * Requests fall due on a fixed schedule, and each is timed from then. A stall so counts against every request that
     * it holds up, not only against the one that met it.
     */
    private Histogram latencies(int pace, long nanos) throws InterruptedException, ExecutionException {
        Histogram latencies = new ConcurrentHistogram(TimeUnit.DAYS.toNanos(1), 3);
        long requests = Math.max(1, Math.round(nanos / 1e9 * pace));
        AtomicLong next = new AtomicLong();
        long start = System.nanoTime();
        onThreads(threads, random -> {
            long count = 0;
            for (long number = next.getAndIncrement(); number < requests; number = next.getAndIncrement()) {
                long due = start + Math.round((number + 1) * 1e9 / pace);
                for (long wait = due - System.nanoTime(); wait > 0; wait = due - System.nanoTime()) {
                    LockSupport.parkNanos(wait);
                }
                service.serve(Request.MIXED, random);
                latencies.recordValue(System.nanoTime() - due);
                count++;
            }
            return count;
        });
        return latencies;
    }

    private long onThreads(int count, ToLongFunction<SplittableRandom> work)
            throws InterruptedException, ExecutionException {
        List<Callable<Long>> tasks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            SplittableRandom random = seeds.split();
            tasks.add(() -> work.applyAsLong(random));
        }
        long total = 0;
        for (Future<Long> done : pool.invokeAll(tasks)) {
            total += done.get();
        }
        return total;
    }
}
