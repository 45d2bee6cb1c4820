package org.pjo.bench.workload;

import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import org.pjo.bench.model.CollectionPerson;
import org.pjo.bench.model.ExtendedPerson;
import org.pjo.bench.model.IndexedPerson;
import org.pjo.bench.model.Person;
import org.pjo.bench.plan.Durability;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Score;
import org.pjo.bench.plan.Trial;
import org.pjo.bench.workload.Crew.Lap;

/** The main class of a trial's JVM. It prints a {@link Score} as each phase passes its check. */
public final class Worker {
    private final Trial trial;
    private final Path database;
    private boolean schemaExists;

    private Worker(Trial trial, Path database) {
        this.trial = trial;
        this.database = database;
    }

    /** Takes the database's directory and then {@link Trial#toArguments}. */
    @SuppressWarnings("CatchAndPrintStackTrace") // The launcher keeps this JVM's output as the trial's log.
    public static void main(String[] arguments) {
        try {
            Trial trial = Trial.fromArguments(List.of(arguments).subList(1, arguments.length));
            new Worker(trial, Path.of(arguments[0])).run();
        } catch (Exception | Error e) {
            (e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e).printStackTrace();
            // A provider's own threads may otherwise keep a failed JVM alive.
            System.exit(1);
        }
    }

    private void run() throws IOException, SQLException, InterruptedException, ExecutionException {
        // A volatile heap lasts only while some factory has it open.
        EntityManagerFactory keeper = trial.contender().durability() == Durability.VOLATILE ? openFactory() : null;
        for (int i = 0; i < trial.effort().rehearsals(); i++) {
            Phases rehearsal = new Phases(trial, workload());
            run(rehearsal, Phase.PERSIST);
            run(rehearsal, Phase.REMOVE);
        }
        Phases phases = new Phases(trial, workload());
        for (Phase phase : Phase.values()) {
            boolean wanted = trial.phases().contains(phase);
            if (wanted || phase == Phase.PERSIST) {
                Lap lap = run(phases, phase);
                if (wanted) {
                    long disk = phase == Phase.PERSIST ? Unit.diskBytes(database) : 0;
                    System.out.println(
                            new Score(phase, lap.count(), lap.nanos(), disk, lap.slowest(), lap.fastest()).toLine());
                }
            }
        }
        if (keeper != null) {
            keeper.close();
        }
    }

    private Lap run(Phases phases, Phase phase) throws SQLException, InterruptedException, ExecutionException {
        boolean checkpoints = trial.contender().needsCheckpoints();
        EntityManagerFactory factory = openFactory();
        trial.managedClasses()
                .forEach(name -> Unit.requireEnhancement(trial.contender().product(), name));
        try (Crew crew = new Crew(
                factory,
                trial,
                new SplittableRandom(trial.effort().seed() + phase.name().hashCode()),
                checkpoints ? "jdbc:h2:" + database.resolve(Trial.UNIT) + ";IFEXISTS=TRUE" : null)) {
            return phases.run(phase, crew);
        }
    }

    private EntityManagerFactory openFactory() {
        String action = schemaExists ? "none" : "create";
        schemaExists = true;
        return Unit.open(action);
    }

    private Workload workload() {
        return switch (trial.scenario()) {
            case BASIC, MULTITHREADING -> new People<>(Person.class, Person::new, trial);
            case COLLECTION -> new People<>(CollectionPerson.class, CollectionPerson::new, trial);
            case INHERITANCE -> new People<>(ExtendedPerson.class, ExtendedPerson::new, trial);
            case INDEX -> new People<>(IndexedPerson.class, IndexedPerson::new, trial);
            case GRAPH -> new Trees(trial.effort().objects());
        };
    }
}
