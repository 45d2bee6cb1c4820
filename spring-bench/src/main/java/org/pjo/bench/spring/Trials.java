package org.pjo.bench.spring;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pjo.bench.spring.shop.Shop;
import org.springframework.util.FileSystemUtils;

/**
 * Runs the application in a new JVM on a new database, which it deletes afterwards.
 *
 * @param jvmArguments further arguments, in which <code>{trial}</code> stands for the provider's name
 */
record Trials(Path classes, List<String> jvmArguments, long warmUpMillis, long measureMillis) {
    /** Returns the figures by name, or throws with the JVM's output. With no rows, the only one is the start. */
    Map<String, Double> run(Provider provider, int rows) throws IOException, InterruptedException {
        Path database = Files.createTempDirectory(classes.getParent(), "trial");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-cp",
                provider.classPath(classes)));
        provider.properties(database).forEach(property -> command.add("-D" + property));
        jvmArguments.forEach(argument -> command.add(argument.replace("{trial}", provider.toString())));
        command.addAll(List.of(Shop.class.getName(), "" + rows, "" + warmUpMillis, "" + measureMillis));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        Thread stopper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopper);
        try (BufferedReader output = process.inputReader()) {
            List<String> lines = output.lines().toList();
            if (process.waitFor() != 0) {
                throw new IOException("The trial of " + provider + " failed:\n" + String.join("\n", lines));
            }
            return lines.stream()
                    .filter(line -> line.startsWith(Shop.SCORE))
                    .map(line -> line.split(" ", -1))
                    .collect(Collectors.toMap(words -> words[1], words -> Double.valueOf(words[2])));
        } finally {
            process.destroyForcibly().waitFor();
            FileSystemUtils.deleteRecursively(database);
            Runtime.getRuntime().removeShutdownHook(stopper);
        }
    }
}
