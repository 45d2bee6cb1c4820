package org.pjo.samples;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs {@link Store} in one JVM and, once that has ended, {@link Browse} in another. They share only the heap. */
public final class Sample {
    private static final String HEAP = "--heap=";
    private static final String CHINOOK = "--chinook=";

    private Sample() {}

    /** Takes {@code --heap=<directory>}, whose shop is replaced, and {@code --chinook=<script>}. Both are optional. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        String heap = "shop.pjo";
        String script = "";
        for (String argument : arguments) {
            if (argument.startsWith(HEAP)) {
                heap = argument.substring(HEAP.length());
            } else if (argument.startsWith(CHINOOK)) {
                script = argument.substring(CHINOOK.length());
            } else {
                System.err.println("Unknown argument '" + argument + "'. The sample takes " + HEAP + "<directory> and "
                        + CHINOOK + "<path of chinook.sql>.");
                System.exit(2);
            }
        }
        int status = runJvm(Store.class, script.isEmpty() ? List.of(heap) : List.of(heap, script));
        if (status == 0) {
            status = runJvm(Browse.class, List.of(heap));
        }
        if (status != 0) {
            System.exit(status);
        }
    }

    private static int runJvm(Class<?> main, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-classpath",
                classPath(),
                main.getName()));
        command.addAll(arguments);
        return new ProcessBuilder(command).inheritIO().start().waitFor();
    }

    /** Maven runs the sample inside its own JVM, with a class loader for the sample's class path. */
    private static String classPath() {
        if (Sample.class.getClassLoader() instanceof URLClassLoader loader) {
            return Arrays.stream(loader.getURLs())
                    .map(url -> Path.of(URI.create(url.toString())).toString())
                    .collect(Collectors.joining(File.pathSeparator));
        }
        return System.getProperty("java.class.path");
    }
}
