package org.pjo.enhancer.internal.command;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** The command line: reads the arguments, prints the result and gives the exit code. */
public final class EnhanceCommand implements ToIntFunction<String[]> {
    private static final int DONE = 0;
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;
    private static final String HELP = """
            Usage: java -jar pjo-enhancer-<version>-agent.jar [options] <directory>...

            Enhances the entity classes in directories of class files, in place. It is safe
            to run again. A class that cannot be enhanced is named, and works as it is.

              -cp, --class-path <path>  jars and directories that hold the entities' superclasses
              --strict                  fail if an entity cannot be enhanced
              --barriers                add write barriers even if no class declares a durable root
              -v, --verbose             name each class that is changed
              -h, --help                print this text

            Exit code: 0 done, 1 failed, 2 wrong arguments.
            """;

    private final PrintStream out = System.out;
    private final PrintStream err = System.err;

    @Override
    public int applyAsInt(String[] arguments) {
        try {
            return run(arguments);
        } catch (InvalidPathException e) {
            return usage("'" + e.getInput() + "' is not a path.");
        } catch (IOException | UncheckedIOException e) {
            err.println("Cannot enhance: " + e + ". No class file is half written; fix the cause and run again.");
            return FAILED;
        }
    }

    private int run(String[] arguments) throws IOException {
        List<Path> directories = new ArrayList<>();
        List<Path> classPath = new ArrayList<>();
        boolean strict = false;
        boolean verbose = false;
        boolean barriers = false;
        for (int i = 0; i < arguments.length; i++) {
            String argument = arguments[i];
            switch (argument) {
                case "-h", "--help" -> {
                    out.print(HELP);
                    return DONE;
                }
                case "--strict" -> strict = true;
                case "--barriers" -> barriers = true;
                case "-v", "--verbose" -> verbose = true;
                case "-cp", "--class-path" -> {
                    if (++i == arguments.length) {
                        return usage(argument + " needs a path.");
                    }
                    for (String entry : arguments[i].split(Pattern.quote(File.pathSeparator), -1)) {
                        classPath.add(Path.of(entry));
                    }
                }
                default -> {
                    if (argument.startsWith("-")) {
                        return usage("There is no option " + argument + ".");
                    }
                    if (!Files.isDirectory(Path.of(argument))) {
                        return usage("'" + argument + "' is not a directory. Name one such as target/classes.");
                    }
                    directories.add(Path.of(argument));
                }
            }
        }
        if (directories.isEmpty()) {
            return usage("Name a directory of class files, such as target/classes.");
        }
        return print(DirectoryEnhancer.enhance(directories, classPath, barriers), strict, verbose);
    }

    private int print(DirectoryEnhancer.Report report, boolean strict, boolean verbose) {
        if (verbose) {
            report.entities().forEach(name -> out.println("Enhanced " + name));
            report.nestmates().forEach(name -> out.println("Rewrote " + name + ", which uses an entity's fields"));
        }
        report.complaints().forEach(err::println);
        out.println(report.summary());
        return strict && !report.complaints().isEmpty() ? FAILED : DONE;
    }

    private int usage(String problem) {
        err.println(problem + " Run with --help for the usage.");
        return BAD_USAGE;
    }
}
