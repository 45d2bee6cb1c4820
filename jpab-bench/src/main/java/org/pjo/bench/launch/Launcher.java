package org.pjo.bench.launch;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.plan.Job;
import org.pjo.bench.plan.Score;
import org.pjo.bench.plan.Trial;

/**
 * Runs a trial in a new JVM on a new database, which it deletes afterwards.
 *
 * @param output where logs are kept and, for the length of a trial, its database
 * @param jvmArguments further arguments, in which <code>{trial}</code> stands for the trial's name
 * @param properties further properties of the persistence unit
 */
public record Launcher(
        Installation installation,
        Path output,
        List<String> jvmArguments,
        Map<String, String> properties,
        Duration timeout,
        List<Path> firstOnClassPath) {
    /** The system property that tells a JVM when it was started, in milliseconds since the epoch. */
    public static final String STARTED = "jpab.started";

    private static final String LOGGING = "logging.properties";

    /** Makes a launcher that uses the benchmark's classes as they were built. */
    public Launcher(
            Installation installation,
            Path output,
            List<String> jvmArguments,
            Map<String, String> properties,
            Duration timeout) {
        this(installation, output, jvmArguments, properties, timeout, List.of());
    }

    /** Returns a launcher whose JVMs look for classes in a directory first. */
    public Launcher withClasses(Path directory) {
        return new Launcher(installation, output, jvmArguments, properties, timeout, List.of(directory));
    }

    /** Hands over each score as it comes, and returns the reason if the trial failed. */
    public Optional<String> run(Trial trial, int repeat, Consumer<Score> scores)
            throws IOException, InterruptedException {
        return run(trial, repeat, null, line -> Score.fromLine(line).ifPresent(scores));
    }

    /**
     * Hands over each line that a job prints, and returns the reason if it failed.
     *
     * @param kept the directory of a database that outlasts the job, or null for a new one
     */
    public Optional<String> run(Job job, int repeat, @Nullable Path kept, Consumer<String> listener)
            throws IOException, InterruptedException {
        String name = job.name() + "_" + repeat;
        Path log = Files.createDirectories(output.resolve("logs")).resolve(name + ".log");
        Path scratch = Files.createTempDirectory(output, "trial").toAbsolutePath();
        try {
            Path database = Files.createDirectories(kept == null ? scratch.resolve("database") : kept.toAbsolutePath());
            Path unit = scratch.resolve("unit");
            UnitFile.write(job, unit, database, properties);
            // Warnings only: DataNucleus would otherwise pay for a line of log with every query.
            Files.write(unit.resolve(LOGGING), List.of("handlers=java.util.logging.ConsoleHandler", ".level=WARNING"));
            Process process = new ProcessBuilder(command(job, name, unit, database))
                    .redirectErrorStream(true)
                    .start();
            Thread stopper = new Thread(process::destroyForcibly);
            Runtime.getRuntime().addShutdownHook(stopper);
            try {
                return follow(process, log, listener).map(reason -> reason + " See " + log);
            } finally {
                process.destroyForcibly().waitFor();
                removeHook(stopper);
            }
        } finally {
            delete(scratch);
        }
    }

    private List<String> command(Job job, String name, Path unit, Path database) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Installation.java());
        command.add("-Xmx512m");
        // The seeded dates are local midnights, so the zone is part of the data.
        command.add("-Duser.timezone=UTC");
        command.add("-Djava.util.logging.config.file=" + unit.resolve(LOGGING));
        command.addAll(installation.agentArguments(job.contender().product()));
        jvmArguments.forEach(argument -> command.add(argument.replace("{trial}", name)));
        List<String> classPath = new ArrayList<>(List.of(unit.toString()));
        firstOnClassPath.forEach(entry -> classPath.add(entry.toString()));
        classPath.addAll(installation.classPath(job.contender().product()));
        command.add("-cp");
        command.add(String.join(File.pathSeparator, classPath));
        command.add("-D" + STARTED + "=" + System.currentTimeMillis());
        command.add(job.mainClass());
        command.add(database.toString());
        command.addAll(job.toArguments());
        return command;
    }

    private Optional<String> follow(Process process, Path log, Consumer<String> listener)
            throws IOException, InterruptedException {
        // Through the handle, since Process.destroyForcibly would close the stream that is being read.
        CompletableFuture<Boolean> timedOut = CompletableFuture.supplyAsync(
                () -> process.toHandle().destroyForcibly(),
                CompletableFuture.delayedExecutor(timeout.toMillis(), TimeUnit.MILLISECONDS));
        String complaint = "";
        try (BufferedReader lines = process.inputReader(Charset.defaultCharset());
                PrintWriter copy = new PrintWriter(Files.newBufferedWriter(log), true)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                copy.println(line);
                listener.accept(line);
                if (complaint.isEmpty() && (line.contains("Exception") || line.contains("Error"))) {
                    complaint = ": " + line.substring(0, Math.min(line.length(), 300));
                }
            }
        }
        int status = process.waitFor();
        boolean inTime = timedOut.cancel(false);
        if (status == 0) {
            return Optional.empty();
        }
        return Optional.of(
                inTime
                        ? "The JVM ended with status " + status + (complaint.isEmpty() ? "." : complaint)
                        : "The JVM was stopped after " + timeout.toSeconds() + " s; --timeout allows more.");
    }

    private static void removeHook(Thread hook) throws InterruptedException {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            throw new InterruptedException("The benchmark is being stopped.");
        }
    }

    /** Deletes a directory and all that is in it. */
    public static void delete(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
