package org.pjo.bench.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RepositoryBenchmarkTest {
    @Test
    void aTrialPassesItsChecksAndGivesEveryFigure() throws Exception {
        Trials trials =
                new Trials(Path.of("target/classes").toAbsolutePath(), List.of("-XX:TieredStopAtLevel=1"), 0, 10);
        assertThat(trials.run(Provider.PJO_PROCESS, 200)).containsOnlyKeys("start", "save", "findById", "page");
    }

    @Test
    void ratiosCompareMediansAndAShorterStartIsFaster() {
        Scores scores = new Scores();
        scores.add(Provider.HIBERNATE, Map.of("save", 1000.0, "start", 3000.0));
        for (double save : List.of(1.0, 4000.0, 90_000.0)) {
            scores.add(Provider.PJO_PROCESS, Map.of("save", save, "start", 2000.0));
        }
        assertThat(scores.toMarkdown())
                .contains("| pjo-process | 4,000 (1–90,000), 4.00× |  |  |  | 2,000 (2,000–2,000), 1.50× |");
    }

    @Test
    void theMeanOfATrialIsGeometric() {
        Scores scores = new Scores();
        scores.add(Provider.HIBERNATE, Map.of("save", 1.0, "findById", 10.0, "page", 100.0));
        assertThat(scores.toMarkdown()).contains("| hibernate | 1 | 10 | 100 | 10 |");
    }
}
