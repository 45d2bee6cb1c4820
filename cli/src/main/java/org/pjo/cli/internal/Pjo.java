package org.pjo.cli.internal;

import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.HeapException;
import org.pjo.sql.internal.script.Script;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command's entry, and its way of failing. */
@Command(
        name = "pjo",
        description = "Looks after a PJO heap. It needs none of the application's classes.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Pjo.Version.class,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:Done", "1:Failed", "2:Wrong usage", "3:The heap is damaged"},
        subcommands = {
            InfoCommand.class,
            CheckCommand.class,
            CompactCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            SalvageCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            SqlCommand.class,
            ConsoleCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Pjo {
    static final int FAILED = 1;
    static final int DAMAGED = 3;

    private Pjo() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "pjo " + Objects.requireNonNullElse(Pjo.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }

    public static void main(String[] arguments) {
        System.exit(run(writer(System.out), writer(System.err), arguments));
    }

    /** What goes to a file or a pipe is UTF-8 whatever the locale, so that no character is lost. */
    private static PrintWriter writer(OutputStream stream) {
        Console terminal = terminal();
        return new PrintWriter(
                new OutputStreamWriter(stream, terminal == null ? StandardCharsets.UTF_8 : terminal.charset()));
    }

    /** Java 22 to 24 have a console even when the streams are redirected. */
    @SuppressWarnings("SystemConsoleNull")
    static @Nullable Console terminal() {
        Console console = System.console();
        try {
            return console == null
                            || Runtime.version().feature() < 22
                            || Boolean.TRUE.equals(
                                    Console.class.getMethod("isTerminal").invoke(console))
                    ? console
                    : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    /** Runs one command line, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        // H2 reads these once, so they are set before any of it is loaded.
        System.setProperty("h2.bindAddress", ConsoleCommand.LOOPBACK);
        System.setProperty("h2.consoleTimeout", String.valueOf(Integer.MAX_VALUE));
        try {
            return new CommandLine(new Pjo())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((mistake, given) -> misused(mistake))
                    .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
                    .execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int misused(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        command.getErr().println(mistake.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(mistake, command.getErr())) {
            command.usage(command.getErr());
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Exception failure, PrintWriter err) {
        err.println("pjo: " + describe(failure));
        if (!(failure instanceof IOException || failure instanceof SQLException || failure instanceof HeapException)) {
            failure.printStackTrace(err);
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CorruptHeapException) {
                return DAMAGED;
            }
        }
        return FAILED;
    }

    static String describe(Exception failure) {
        if (failure instanceof FileSystemException file && file.getReason() == null) {
            return file.getFile() + ": "
                    + (file instanceof AccessDeniedException
                            ? "permission denied."
                            : file.getClass().getSimpleName());
        }
        return failure instanceof SQLException sql ? Script.reason(sql) : String.valueOf(failure.getMessage());
    }
}
