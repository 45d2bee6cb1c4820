package org.pjo.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Scenario;
import org.pjo.bench.plan.Score;
import org.pjo.bench.report.Results.Summary;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ResultsTest {
    private static final Contender HIBERNATE = Contender.select("hibernate").get(0);
    private static final Contender ECLIPSELINK = Contender.select("eclipselink").get(0);
    private static final Contender PJO = Contender.select("pjo-plain-process").get(0);

    private final List<Measurement> measurements = new ArrayList<>();
    private final Results results = new Results(measurements);

    @BeforeEach
    void measure() {
        add(HIBERNATE, Phase.PERSIST, 100);
        add(ECLIPSELINK, Phase.PERSIST, 200);
        add(PJO, Phase.PERSIST, 1600);
        add(HIBERNATE, Phase.UPDATE, 500);
        add(ECLIPSELINK, Phase.UPDATE, 50);
        add(PJO, Phase.UPDATE, 1000);
        add(HIBERNATE, Phase.QUERY, 10);
        add(PJO, Phase.QUERY, 5);
    }

    @Test
    void eachCellIsComparedWithItsOwnFastestPeer() {
        assertThat(results.ratio(PJO, cell(Phase.PERSIST)).map(Spread::median)).hasValue(8.0);
        assertThat(results.ratio(PJO, cell(Phase.UPDATE)).map(Spread::median)).hasValue(2.0);
        assertThat(results.ratio(HIBERNATE, cell(Phase.PERSIST)).map(Spread::median))
                .hasValue(0.5);
    }

    @Test
    void theMeanLeavesOutQueriesButTheMinimumDoesNot() {
        add(HIBERNATE, Phase.REMOVE, 70);
        add(PJO, Phase.RETRIEVE, 9000);

        Summary summary = results.summary(PJO).orElseThrow();

        assertThat(summary.geometricMean()).isCloseTo(4, within(1e-9));
        assertThat(summary.minimum()).isEqualTo(0.5);
        assertThat(summary.weakest()).isEqualTo(cell(Phase.QUERY));
        assertThat(summary.cells()).isEqualTo(2);
        assertThat(summary.missing()).isEqualTo(1);
    }

    @Test
    void theSpreadIsOverTheSlicesOfOneJvmOrElseOverTheJvms() {
        assertThat(results.rate(PJO, cell(Phase.UPDATE))).hasValue(new Spread(1000, 500, 2000));
        add(PJO, Phase.UPDATE, 9000);
        assertThat(results.rate(PJO, cell(Phase.UPDATE))).hasValue(new Spread(5000, 1000, 9000));
        add(PJO, Phase.UPDATE, 1200);
        assertThat(results.rate(PJO, cell(Phase.UPDATE))).hasValue(new Spread(1200, 1000, 9000));
    }

    @Test
    void withoutAPeerThereIsNoRatio() {
        measurements.removeIf(measurement -> measurement.contender().product().isPeer());

        assertThat(new Report(results).toMarkdown()).contains("1,600").doesNotContain("×", "Summary");
    }

    @Test
    void theTableAndTheChartShowTheFigures() throws Exception {
        assertThat(new Report(results).toMarkdown())
                .contains("1,600 (800–3,200)", " 2.50 |", " 8.00× (4.00–16.00) |", "**2.00× (1.00–4.00)**", " 1.00× |")
                .containsPattern("pjo-plain-process +\\| basic 5 query +\\| +0.50x \\| +4.00x \\| 2 of 2");

        assertThat(textOf(Chart.svg(results))).contains("basic 5", "1,600", "no result");
        assertThat(textOf(RatioChart.svg(results))).contains("basic 5", "8.0×", "0.5×", "4.0× in the geometric mean");
    }

    @Test
    void theCsvReadsBackAndNamesABadLine(@TempDir Path directory) throws Exception {
        Path file = directory.resolve("results.csv");
        Csv.create(file);
        for (Measurement measurement : measurements) {
            Csv.append(file, measurement);
        }
        assertThat(Csv.read(file)).isEqualTo(measurements);

        Files.writeString(file, "hibernate,basic\n", StandardOpenOption.APPEND);
        assertThatIOException().isThrownBy(() -> Csv.read(file)).withMessageContaining("line 10");
    }

    private static String textOf(String svg) throws Exception {
        Document chart =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        return chart.getDocumentElement().getTextContent();
    }

    private void add(Contender contender, Phase phase, long perSecond) {
        Score score = new Score(
                phase,
                2 * perSecond,
                2_000_000_000L,
                phase == Phase.PERSIST ? 2_500_000 : 0,
                perSecond / 2.0,
                perSecond * 2.0);
        measurements.add(new Measurement(contender, Scenario.BASIC, 5, 1000, 1, score));
    }

    private static Cell cell(Phase phase) {
        return new Cell(Scenario.BASIC, 5, phase);
    }
}
