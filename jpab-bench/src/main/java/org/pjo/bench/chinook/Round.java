package org.pjo.bench.chinook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Job;

/** The work of one JVM: some queries on one provider, over a number of copies of the data. */
public record Round(
        Contender contender,
        Path script,
        int scale,
        List<Question> questions,
        long warmUpMillis,
        long measureMillis,
        int laps)
        implements Job {
    @Override
    public String name() {
        return contender + "_chinook_" + scale;
    }

    @Override
    public List<String> managedClasses() {
        return Sample.managedClasses();
    }

    @Override
    public int cacheKibibytes() {
        return 2 << 20;
    }

    @Override
    public String mainClass() {
        return "org.pjo.bench.chinook.Asker";
    }

    @Override
    public List<String> toArguments() {
        List<String> arguments = new ArrayList<>();
        Stream.of(contender, script.toAbsolutePath(), scale, warmUpMillis, measureMillis, laps)
                .forEach(value -> arguments.add(value.toString()));
        questions.forEach(question -> arguments.add(question.name()));
        return arguments;
    }

    static Round fromArguments(List<String> arguments) {
        return new Round(
                Contender.select(arguments.get(0)).get(0),
                Path.of(arguments.get(1)),
                Integer.parseInt(arguments.get(2)),
                arguments.stream().skip(6).map(Question::valueOf).toList(),
                Long.parseLong(arguments.get(3)),
                Long.parseLong(arguments.get(4)),
                Integer.parseInt(arguments.get(5)));
    }
}
