package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts real processes on the tests' class path. */
public final class Jvm {
    private Jvm() {}

    /** Starts a class's main method. Options start with a dash, and go to the JVM. */
    public static Process start(Class<?> main, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        List<String> words = Arrays.stream(arguments).map(String::valueOf).toList();
        words.stream().filter(word -> word.startsWith("-")).forEach(command::add);
        command.add(main.getName());
        words.stream().filter(word -> !word.startsWith("-")).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Runs a class to its end, which must be a success, and returns what it printed. */
    public static String run(Class<?> main, Object... arguments) throws IOException, InterruptedException {
        Process process = start(main, arguments);
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}
