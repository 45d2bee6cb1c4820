package org.pjo.spring.internal.actuator;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.pjo.heap.HeapException;
import org.pjo.spring.internal.unit.HeapFacts;
import org.pjo.spring.internal.unit.QueryWatch;
import org.pjo.store.internal.Statistics;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.error.StoreException;

/** Reads the counts that PJO keeps anyway, so a meter costs nothing until it is read. */
public final class HeapMetrics implements MeterBinder {
    private final Supplier<Map<String, HeapFacts>> heaps;

    public HeapMetrics(Supplier<Map<String, HeapFacts>> heaps) {
        this.heaps = heaps;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        heaps.get().forEach((name, heap) -> {
            Tags tags = Tags.of("entityManagerFactory", name);
            bind(registry, tags, heap.store());
            bind(registry, tags, heap.queries());
        });
    }

    private static void bind(MeterRegistry registry, Tags tags, Store store) {
        FunctionCounter.builder("pjo.commits", store, read(Statistics::commits))
                .description("Commits that wrote to the heap, through entities or SQL")
                .tags(tags)
                .register(registry);
        ToDoubleFunction<Store> flushes = read(Statistics::flushes);
        FunctionTimer.builder(
                        "pjo.flush",
                        store,
                        each -> (long) flushes.applyAsDouble(each),
                        read(Statistics::flushNanos),
                        TimeUnit.NANOSECONDS)
                .description("The time that commits waited for the disk")
                .tags(tags)
                .register(registry);
        ToDoubleFunction<Store> pauses = read(all -> all.collector().pauses());
        FunctionTimer.builder(
                        "pjo.collector.pause",
                        store,
                        each -> (long) pauses.applyAsDouble(each),
                        read(all -> all.collector().pauseTime().toNanos()),
                        TimeUnit.NANOSECONDS)
                .description("The time for which the collector kept writers waiting")
                .tags(tags)
                .register(registry);
        FunctionCounter.builder(
                        "pjo.collector.cycles",
                        store,
                        read(all -> all.collector().cycles()))
                .description("Cycles of the collector")
                .tags(tags)
                .register(registry);
        Gauge.builder("pjo.heap.size", store, read(Statistics::bytesInUse))
                .description("The part of the heap that is in use")
                .baseUnit(BaseUnits.BYTES)
                .tags(tags)
                .register(registry);
    }

    private static void bind(MeterRegistry registry, Tags tags, QueryWatch queries) {
        FunctionTimer.builder("pjo.queries", queries, QueryWatch::count, QueryWatch::nanos, TimeUnit.NANOSECONDS)
                .description("JPQL and criteria queries")
                .tags(tags)
                .register(registry);
        FunctionCounter.builder("pjo.queries.slow", queries, QueryWatch::slow)
                .description("Those that took at least " + QueryWatch.THRESHOLD)
                .tags(tags)
                .register(registry);
    }

    /** A registry publishes once more as it closes, which may be after the heap has. It then gets the last value. */
    private static ToDoubleFunction<Store> read(ToLongFunction<Statistics> figure) {
        AtomicLong last = new AtomicLong();
        return store -> {
            try {
                last.set(figure.applyAsLong(store.statistics()));
                return (double) last.get();
            } catch (IllegalStateException | HeapException | StoreException closed) {
                return (double) last.get();
            }
        };
    }
}
