package org.pjo.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.pjo.heap.Durability;
import org.pjo.sql.internal.connection.Connections;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the subcommands share: their streams, their progress, and a tidy end on Ctrl-C. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class Task implements Callable<Integer> {
    private static final long PACE = TimeUnit.SECONDS.toNanos(1);

    @Spec
    CommandSpec spec;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    boolean quiet;

    private long lastShown = System.nanoTime();

    /** Work on a connection to a heap. */
    interface Session {
        int run(Connection connection) throws IOException, SQLException;
    }

    /** Does the work, and returns the exit code. An interrupt asks it to stop. */
    abstract int run() throws IOException, SQLException;

    @Override
    public final Integer call() throws IOException, SQLException {
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Thread stop = new Thread(() -> {
            worker.interrupt();
            try {
                // A heap needs no orderly end, so this is only for removing partial files.
                if (!ended.await(2, TimeUnit.SECONDS)) {
                    note("Stopped before it could tidy up.");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        Runtime.getRuntime().addShutdownHook(stop);
        try {
            return run();
        } finally {
            ended.countDown();
            cancel(stop);
        }
    }

    private void cancel(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            note("Stopped.");
        }
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** Tells the user something that is not the result. */
    final void note(String line) {
        spec.commandLine().getErr().println(line);
        spec.commandLine().getErr().flush();
    }

    final void progress(String line) {
        if (!quiet) {
            note(line);
        }
    }

    /** Shows a fraction as a percentage, once a second. */
    final DoubleConsumer percent(String doing) {
        return done -> {
            if (System.nanoTime() - lastShown >= PACE) {
                lastShown = System.nanoTime();
                progress(doing + ": " + (int) (done * 100) + "%");
            }
        };
    }

    static String count(long count, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
    }

    /** Returns the words to put after a count of rows, which are none for a heap without plain objects. */
    static String andObjects(long objects) {
        return objects == 0 ? "" : " and " + count(objects, "object");
    }

    static String rows(Map<String, Long> tables) {
        return count(tables.values().stream().mapToLong(Long::longValue).sum(), "row") + " in "
                + count(tables.size(), "table");
    }

    /** Opens a heap for SQL. A mistyped path must not make a new one. */
    static int connected(Path heap, boolean create, Session session) throws IOException, SQLException {
        if (!create && !Stores.exists(heap)) {
            throw new NoSuchFileException(
                    heap.toString(), null, "there is no heap here. To make one, run pjo sql --create.");
        }
        try (Store store = Stores.open(heap, Durability.SYNC);
                Connection connection = Connections.open(store)) {
            return session.run(connection);
        }
    }
}
