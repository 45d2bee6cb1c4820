package org.pjo.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Score;
import org.pjo.bench.plan.Trial;
import org.pjo.bench.report.Csv;
import org.pjo.bench.report.Measurement;
import org.pjo.bench.report.Report;

/** Runs the trials one after another, shows their progress and records their scores. A failure stops only its trial. */
final class Campaign {
    private final Launcher launcher;
    private final Path csv;
    private final PrintWriter progress;
    private final List<Measurement> measurements = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    Campaign(Launcher launcher, Path csv, PrintWriter progress) {
        this.launcher = launcher;
        this.csv = csv;
        this.progress = progress;
    }

    void run(List<Trial> trials, int repeats) throws IOException, InterruptedException {
        long start = System.nanoTime();
        long total = (long) trials.size() * repeats;
        long done = 0;
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (Trial trial : trials) {
                show(String.format(
                        Locale.ROOT,
                        "[%d/%d] %s, %s %d:",
                        done + 1,
                        total,
                        trial.contender(),
                        trial.scenario(),
                        trial.batch()));
                run(trial, repeat);
                done++;
                Duration spent = Duration.ofNanos(System.nanoTime() - start);
                String left = done < total
                        ? ", about " + clock(spent.dividedBy(done).multipliedBy(total - done)) + " left"
                        : "";
                progress.println("  (" + clock(spent) + " gone" + left + ")");
                progress.flush();
            }
        }
    }

    List<Measurement> measurements() {
        return measurements;
    }

    List<String> failures() {
        return failures;
    }

    private void run(Trial trial, int repeat) throws IOException, InterruptedException {
        Optional<String> failure = launcher.run(trial, repeat, score -> add(trial, repeat, score));
        if (failure.isPresent()) {
            failures.add(trial.name() + ": " + failure.get());
            show("  FAILED. " + failure.get());
        }
    }

    private void add(Trial trial, int repeat, Score score) {
        Measurement measurement = new Measurement(
                trial.contender(),
                trial.scenario(),
                trial.batch(),
                trial.effort().objects(),
                repeat,
                score);
        measurements.add(measurement);
        show("  " + score.phase() + " " + Report.rate(score.rate()) + "/s");
        try {
            Csv.append(csv, measurement);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot add to " + csv + ": " + e.getMessage(), e);
        }
    }

    private void show(String text) {
        progress.print(text);
        progress.flush();
    }

    private static String clock(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }
}
