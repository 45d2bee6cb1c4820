package org.pjo.spring.internal.actuator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.pjo.spring.internal.unit.HeapFacts;
import org.pjo.store.internal.Statistics;
import org.springframework.boot.health.contributor.AbstractHealthIndicator;
import org.springframework.boot.health.contributor.Health;

/** Is down when a heap takes no more writes, as after a full disk or a failed flush. */
public final class HeapHealth extends AbstractHealthIndicator {
    private final Supplier<Map<String, HeapFacts>> heaps;

    public HeapHealth(Supplier<Map<String, HeapFacts>> heaps) {
        super("PJO's health check failed");
        this.heaps = heaps;
    }

    @Override
    protected void doHealthCheck(Health.Builder health) {
        health.up();
        heaps.get().forEach((name, heap) -> {
            Statistics statistics = heap.store().statistics();
            Map<String, Object> details = new LinkedHashMap<>();
            details.put("heap", heap.location());
            details.put("durability", heap.durability());
            details.put("bytesInUse", statistics.bytesInUse());
            if (statistics.failure() != null) {
                details.put("error", statistics.failure());
                health.down();
            }
            health.withDetail(name, details);
        });
    }
}
