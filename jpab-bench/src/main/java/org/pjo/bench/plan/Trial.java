package org.pjo.bench.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The work of one JVM: one provider on one test and batch size, with a new database. */
public record Trial(Contender contender, Scenario scenario, BatchSize size, List<Phase> phases, Effort effort)
        implements Job {

    /** The name of the persistence unit. */
    public static final String UNIT = "jpab";

    /** Returns the entities in one batch. */
    public int batch() {
        return scenario.entities(size);
    }

    @Override
    public String name() {
        return contender + "_" + scenario + "_" + batch();
    }

    @Override
    public List<String> managedClasses() {
        return scenario.managedClasses();
    }

    @Override
    public List<String> tunings() {
        String test = contender.product() + "-" + scenario;
        return List.of(contender.product().toString(), test, test + "-" + size);
    }

    @Override
    public String mainClass() {
        return "org.pjo.bench.workload.Worker";
    }

    @Override
    public List<String> toArguments() {
        List<String> arguments = new ArrayList<>();
        arguments.add(contender.product().name());
        arguments.add(contender.durability().name());
        arguments.add(scenario.name());
        arguments.add(size.name());
        arguments.add(phases.stream().map(Phase::name).collect(Collectors.joining(",")));
        arguments.add(Integer.toString(effort.objects()));
        arguments.add(Long.toString(effort.warmUpMillis()));
        arguments.add(Long.toString(effort.measureMillis()));
        arguments.add(Integer.toString(effort.rehearsals()));
        arguments.add(Long.toString(effort.seed()));
        return arguments;
    }

    /** Reads what {@link #toArguments} wrote. */
    public static Trial fromArguments(List<String> arguments) {
        return new Trial(
                new Contender(Product.valueOf(arguments.get(0)), Durability.valueOf(arguments.get(1))),
                Scenario.valueOf(arguments.get(2)),
                BatchSize.valueOf(arguments.get(3)),
                Arrays.stream(arguments.get(4).split(",")).map(Phase::valueOf).toList(),
                new Effort(
                        Integer.parseInt(arguments.get(5)),
                        Long.parseLong(arguments.get(6)),
                        Long.parseLong(arguments.get(7)),
                        Integer.parseInt(arguments.get(8)),
                        Long.parseLong(arguments.get(9))));
    }
}
