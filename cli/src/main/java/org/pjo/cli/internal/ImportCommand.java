package org.pjo.cli.internal;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.script.Script;
import org.pjo.sql.internal.transfer.H2File;
import org.pjo.sql.internal.transfer.Importer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Makes a new heap from a database or a SQL script.",
            "The source is not changed, and the heap appears only once it is whole."
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ImportCommand extends Task {
    private static final String H2 = "jdbc:h2:";

    @Parameters(index = "0", paramLabel = "SOURCE", description = "An H2 file (.mv.db), a script, or a JDBC URL.")
    String source;

    @Parameters(index = "1", paramLabel = "HEAP", description = "A directory that is missing or empty.")
    Path heap;

    @Option(
            names = {"-u", "--user"},
            paramLabel = "NAME",
            description = "The source's user. For H2, sa unless it is given.")
    @Nullable
    String user;

    @Option(
            names = {"-p", "--password"},
            interactive = true,
            description = "Ask for the source's password. Without this, it is $PJO_SOURCE_PASSWORD or empty.")
    @Nullable
    String password;

    @Option(names = "--driver", paramLabel = "JAR", description = "The JDBC driver of a source that is not H2.")
    List<Path> drivers = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a script that is not UTF-8 or UTF-16.")
    @Nullable
    Charset encoding;

    @Override
    int run() throws IOException, SQLException {
        Map<String, Long> tables = copy();
        out().println("Imported " + rows(tables) + " into " + heap + ".");
        return 0;
    }

    /** What is left out is shown even when progress is not. */
    private void report(String line) {
        if (line.endsWith(".")) {
            note(line);
        } else {
            progress(line);
        }
    }

    private Map<String, Long> copy() throws IOException, SQLException {
        Path file = file();
        Properties options = H2File.options(source.startsWith(H2) ? source : null);
        String secret = password != null ? password : System.getenv().getOrDefault("PJO_SOURCE_PASSWORD", "");
        if (file == null) {
            return copyThroughDriver(options, secret);
        } else if (!source.startsWith(H2) && !source.endsWith(".db") && !Files.exists(Path.of(file + ".mv.db"))) {
            return Importer.load(Script.of(file, encoding), options, heap, this::report);
        }
        options.putIfAbsent("USER", user == null ? "sa" : user);
        options.putIfAbsent("PASSWORD", secret);
        return H2File.copy(file, options, heap, this::report);
    }

    /** Returns the file that the source names. H2 would write to one that it opened by its URL. */
    private @Nullable Path file() {
        if (!source.startsWith("jdbc:")) {
            return Path.of(source);
        } else if (!source.startsWith(H2) || source.matches("(?s)jdbc:h2:(?:tcp|ssl|mem|zip):.*")) {
            return null;
        }
        String name = source.substring(H2.length()).split(";", 2)[0].replaceFirst("^(?:file|nio|async|retry):", "");
        return Path.of(name.startsWith("~") ? System.getProperty("user.home") + name.substring(1) : name);
    }

    private Map<String, Long> copyThroughDriver(Properties options, String secret) throws IOException, SQLException {
        Properties login = new Properties();
        if (user != null || (source.startsWith(H2) && !options.containsKey("USER"))) {
            login.put("user", user == null ? "sa" : user);
        }
        if (!secret.isEmpty()) {
            login.put("password", secret);
        }
        List<URL> jars = new ArrayList<>();
        for (Path jar : drivers) {
            if (!Files.isRegularFile(jar)) {
                throw new NoSuchFileException(jar.toString(), null, "there is no such driver.");
            }
            jars.add(jar.toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(URL[]::new), ImportCommand.class.getClassLoader())) {
            for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
                if (driver.acceptsURL(source)) {
                    try (Connection connection = driver.connect(source, login)) {
                        return Importer.copy(connection, options, heap, this::report);
                    }
                }
            }
        }
        // The rest of the URL may hold a password.
        throw new SQLException("No driver takes " + source.replaceFirst("(?s)^(jdbc:\\w*).*", "$1")
                + ": URLs. Name its jar with --driver.");
    }
}
