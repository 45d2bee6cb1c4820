package org.pjo.bench.commit;

import java.util.List;
import java.util.stream.Stream;
import org.pjo.bench.model.AbstractPerson;
import org.pjo.bench.model.Person;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Job;

/** The work of one JVM: laps in which the bare disk, one committer and several take turns. */
public record Race(Contender contender, int threads, int laps, long warmUpMillis, long lapMillis) implements Job {
    @Override
    public String name() {
        return contender + "_commits";
    }

    @Override
    public List<String> managedClasses() {
        return List.of(AbstractPerson.class.getName(), Person.class.getName());
    }

    @Override
    public String mainClass() {
        return "org.pjo.bench.commit.Committers";
    }

    @Override
    public List<String> toArguments() {
        return Stream.of(contender, threads, laps, warmUpMillis, lapMillis)
                .map(Object::toString)
                .toList();
    }

    static Race fromArguments(List<String> arguments) {
        return new Race(
                Contender.select(arguments.get(0)).get(0),
                Integer.parseInt(arguments.get(1)),
                Integer.parseInt(arguments.get(2)),
                Long.parseLong(arguments.get(3)),
                Long.parseLong(arguments.get(4)));
    }
}
