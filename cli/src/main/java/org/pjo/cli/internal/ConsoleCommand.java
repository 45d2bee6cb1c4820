package org.pjo.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.concurrent.CountDownLatch;
import org.h2.engine.SysProperties;
import org.h2.message.DbException;
import org.h2.server.web.WebServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "console",
        description = {
            "Serves H2's web console for a heap, on this machine only.",
            "Only the link that it prints gives access. Disconnect in the page, or press Ctrl-C, to end."
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConsoleCommand extends Task {
    static final String LOOPBACK = "127.0.0.1";

    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Option(names = "--port", paramLabel = "PORT", description = "The port. Without this, any that is free.")
    int port;

    /**
     * A server of one session. H2 would show any other visitor its login page, where another user of the machine could
     * open the heap with this user's rights.
     */
    private static final class SingleSession extends WebServer {
        private boolean taken;

        /** Each new session asks for this before it exists. */
        @Override
        @SuppressWarnings("NonApiType") // H2 declares the class.
        public synchronized ArrayList<String> getCommandHistoryList() {
            if (taken) {
                throw new IllegalStateException("The console has its one session.");
            }
            taken = true;
            return new ArrayList<>();
        }
    }

    @Override
    int run() throws IOException, SQLException {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(spec.commandLine(), "A port is from 1 to 65535, not " + port + ".");
        } else if (!LOOPBACK.equals(SysProperties.BIND_ADDRESS)) {
            throw new IOException(
                    "H2 was started with another address than " + LOOPBACK + ". Run pjo console by itself.");
        }
        return connected(heap, false, this::serve);
    }

    private int serve(Connection connection) throws IOException, SQLException {
        WebServer server = new SingleSession();
        CountDownLatch disconnected = new CountDownLatch(1);
        server.init("-webPort", String.valueOf(port), "-webDaemon", "-properties", "null");
        server.setShutdownHandler(disconnected::countDown);
        String link;
        try {
            server.start();
        } catch (DbException e) {
            throw new IOException(
                    "Cannot listen on port " + port + ", which may be in use. Choose another with --port.", e);
        }
        try {
            // A browser may try "localhost" at the IPv6 address first, where anyone could listen.
            link = server.addSession(connection).replaceFirst("//[^/]*:", "//" + LOOPBACK + ":");
            Thread listener = new Thread(server::listen, "pjo-console");
            listener.setDaemon(true);
            listener.start();
            out().println(link);
            out().flush();
            progress("Open that link. Press Ctrl-C to end.");
            disconnected.await();
        } catch (InterruptedException e) {
            progress("The console has ended.");
        } finally {
            server.stop();
        }
        return 0;
    }
}
