package org.pjo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.report.Csv;
import org.pjo.bench.report.Measurement;
import org.pjo.bench.report.Report;
import org.pjo.bench.report.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command that makes JPAB's report from earlier results. */
@Command(
        name = "report",
        description = "Writes report.md and the charts from earlier results, and runs nothing.",
        mixinStandardHelpOptions = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Rebuild implements Callable<Integer> {
    @Parameters(
            paramLabel = "CSV",
            arity = "1..*",
            description = "A results.csv. A cell in several counts as repeated.")
    List<Path> files;

    @Option(
            names = "--output",
            paramLabel = "DIRECTORY",
            description = "Default: a new one in jpab-bench/target/results.")
    @Nullable
    Path output;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        try {
            List<Measurement> measurements = new ArrayList<>();
            for (Path file : files) {
                measurements.addAll(Csv.read(file));
            }
            List<Integer> objects =
                    measurements.stream().map(Measurement::objects).distinct().toList();
            Subcommand.require(!objects.isEmpty(), "There is no measurement in " + files + ".");
            Subcommand.require(
                    objects.size() == 1,
                    "These results cannot be compared: their numbers of objects are " + objects + ".");
            Path directory = Files.createDirectories(Jpab.outputDirectory(output, new Installation(), Report.FILES));
            String head = "# JPA Benchmark\n\n- " + objects.get(0) + " objects, from " + files + ".\n\n";
            String report = new Report(new Results(measurements)).write(directory, head, "");
            spec.commandLine().getOut().println(report + "\nThe report and the charts are in " + directory);
            spec.commandLine().getOut().flush();
            return 0;
        } catch (IllegalArgumentException | IOException e) {
            return Jpab.complain(spec, e);
        }
    }
}
