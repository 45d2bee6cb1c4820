package org.pjo.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A {@link Bank} in a JVM of its own. It prints to a file, so it never waits for a reader. */
final class BankProcess implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    BankProcess(Path heap, String durability, long seed, long firstReceipt) throws IOException {
        out = Files.createTempFile(heap.getParent(), "bank", ".out");
        err = Files.createTempFile(heap.getParent(), "bank", ".err");
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx256m",
                System.getProperty("crash.option", "-Xshare:auto"),
                Bank.class.getName(),
                heap.toString(),
                durability,
                Long.toString(seed),
                Long.toString(firstReceipt));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    long pid() {
        return process.pid();
    }

    /** Waits until the bank has printed such a line. */
    void await(Predicate<String> line) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (lines().stream().noneMatch(line)) {
            assertThat(process.isAlive())
                    .as("the bank is running: %s", errors())
                    .isTrue();
            assertThat(deadline - System.nanoTime())
                    .as("time left to wait for the bank")
                    .isPositive();
            Thread.sleep(5);
        }
    }

    /** Sends SIGKILL, and returns every whole line that the bank printed. */
    List<String> kill() throws IOException, InterruptedException {
        boolean wasRunning = process.isAlive();
        process.destroyForcibly().waitFor();
        assertThat(errors()).as("the bank's standard error").isEmpty();
        assertThat(wasRunning).as("the bank ran until it was killed").isTrue();
        return lines();
    }

    /** Waits for a bank that cannot start, and returns what it said. */
    String failure() throws IOException, InterruptedException {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).isEqualTo(1);
        return errors();
    }

    private List<String> lines() throws IOException {
        String text = Files.readString(out);
        return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    }

    private String errors() throws IOException {
        return Files.readString(err);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
