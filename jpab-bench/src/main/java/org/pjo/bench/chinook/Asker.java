package org.pjo.bench.chinook;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.pjo.bench.workload.Unit;

/** The main class of a round's JVM. It loads the data unless it is there, and prints a {@link Timing} for each query and lap. */
public final class Asker {
    private final Round round;
    private final Script script;

    private Asker(Round round) throws IOException {
        this.round = round;
        this.script = new Script(round.script());
    }

    /** Takes the database's directory and then {@link Round#toArguments}. */
    public static void main(String[] arguments) throws IOException {
        Asker asker = new Asker(Round.fromArguments(List.of(arguments).subList(1, arguments.length)));
        Unit.requireEnhancement(asker.round.contender().product(), Shop.Track.class.getName());
        asker.load(Path.of(arguments[0]).resolve("loaded"));
        try (EntityManagerFactory factory = Unit.open("none");
                EntityManager manager = factory.createEntityManager()) {
            asker.ask(manager);
        }
    }

    /** Takes the file that says what a whole load has left in the database. */
    private void load(Path record) throws IOException {
        String contents = round.scale() + " copies of " + script.fingerprint();
        if (Files.exists(record) && Files.readString(record).equals(contents)) {
            return;
        }
        Files.deleteIfExists(record);
        try (EntityManagerFactory factory = Unit.open("drop-and-create");
                EntityManager manager = factory.createEntityManager()) {
            for (int number = 0; number < round.scale(); number++) {
                new Copy(script, number).persist(manager);
            }
            if (round.contender().product().isPeer()) {
                factory.runInTransaction(
                        own -> own.createNativeQuery("ANALYZE SAMPLE_SIZE 0").executeUpdate());
            }
        }
        Files.writeString(record, contents);
    }

    /** Warms all queries up before it times any, and takes turns among them, so that a slow moment spoils no median. */
    private void ask(EntityManager manager) {
        long[] answers = round.questions().stream()
                .mapToLong(question -> warmUp(question, manager))
                .toArray();
        for (int lap = 0; lap < round.laps(); lap++) {
            for (int i = 0; i < answers.length; i++) {
                System.out.println(
                        time(round.questions().get(i), answers[i], manager).toLine());
            }
        }
    }

    /** Returns the answer of the first runs. */
    private long warmUp(Question question, EntityManager manager) {
        SplittableRandom random = new SplittableRandom(1);
        long start = System.nanoTime();
        long answer = 0;
        for (int i = 0; i < question.checkedRuns(); i++) {
            answer = 31 * answer + run(question, manager, random);
        }
        while (System.nanoTime() - start < TimeUnit.MILLISECONDS.toNanos(round.warmUpMillis())) {
            run(question, manager, random);
        }
        return answer;
    }

    private Timing time(Question question, long answer, EntityManager manager) {
        // Every provider is timed on the same arguments, for as far as it gets.
        SplittableRandom random = new SplittableRandom(2);
        long start = System.nanoTime();
        long runs = 0;
        long nanos;
        do {
            for (int i = 0; i < question.checkedRuns(); i++, runs++) {
                run(question, manager, random);
            }
            nanos = System.nanoTime() - start;
        } while (nanos < TimeUnit.MILLISECONDS.toNanos(round.measureMillis()));
        return new Timing(question, answer, runs, nanos);
    }

    private long run(Question question, EntityManager manager, SplittableRandom random) {
        long answer = Answers.hash(question.ask(manager, new Copy(script, random.nextInt(round.scale())), random));
        manager.clear();
        return answer;
    }
}
