package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.spring.Applications.NOTES;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.spring.notes.Note;
import org.pjo.spring.notes.Notes;
import org.pjo.store.internal.Store;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.test.context.FilteredClassLoader;

@ExtendWith(Log.class)
class ActuatorTest {
    @Test
    void reportsHealthAndMeters(@TempDir Path directory) {
        MeterRegistry meters = new SimpleMeterRegistry();
        NOTES.withPropertyValues("pjo.heap=" + directory, "pjo.slow-query-threshold=0ms")
                .run(context -> {
                    context.getBean(MeterBinder.class).bindTo(meters);
                    double commits = meters.get("pjo.commits").functionCounter().count();
                    double size = meters.get("pjo.heap.size").gauge().value();
                    Notes notes = context.getBean(Notes.class);
                    notes.saveAll(IntStream.range(0, 500)
                            .mapToObj(i -> new Note("x".repeat(200)))
                            .toList());
                    notes.findByBodyTextStartingWith("private");

                    assertThat(meters.get("pjo.commits").functionCounter().count())
                            .isEqualTo(commits + 1);
                    assertThat(meters.get("pjo.heap.size").gauge().value()).isGreaterThanOrEqualTo(size + 100_000);
                    assertThat(meters.get("pjo.flush").functionTimer().totalTime(TimeUnit.NANOSECONDS))
                            .isPositive();
                    assertThat(meters.get("pjo.queries").functionTimer().count())
                            .isEqualTo(1);
                    assertThat(meters.get("pjo.queries.slow").functionCounter().count())
                            .isEqualTo(1);
                    assertThat(Log.text()).contains("A slow query", "FROM Note").doesNotContain("private");

                    HealthIndicator indicator = context.getBean(HealthIndicator.class);
                    assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);
                    assertThat(indicator.health().getDetails().toString())
                            .contains(directory.getFileName().toString(), "sync");
                    context.getBean(EntityManagerFactory.class)
                            .unwrap(Store.class)
                            .close();
                    assertThat(indicator.health().getStatus()).isEqualTo(Status.DOWN);
                    assertThat(meters.get("pjo.commits").functionCounter().count())
                            .isEqualTo(commits + 1);
                });
    }

    @Test
    void needsNeitherLibrary() {
        NOTES.withClassLoader(new FilteredClassLoader("io.micrometer.core", "org.springframework.boot.health"))
                .run(context -> assertThat(context)
                        .hasSingleBean(Notes.class)
                        .doesNotHaveBean("pjoMetrics")
                        .doesNotHaveBean("pjoHealthIndicator"));
    }
}
