package org.pjo.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void slicesShowAStallAndAddUpTheClients() {
        Timeline steady = new Timeline(0);
        steady.add(50, 5 * SECOND);
        Timeline stalled = new Timeline(0);
        stalled.add(100, SECOND);
        stalled.add(8, 5 * SECOND);

        assertThat(Crew.lap(List.of(steady, stalled), 0, 5 * SECOND)).isEqualTo(new Crew.Lap(158, 5 * SECOND, 12, 110));
    }
}
