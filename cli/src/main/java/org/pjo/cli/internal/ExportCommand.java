package org.pjo.cli.internal;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.pjo.transfer.Transfers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes a heap as a SQL script that plain H2 loads.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Task {
    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Parameters(index = "1", paramLabel = "SCRIPT", description = "The file to write.")
    Path script;

    @Option(names = "--replace", description = "Replace the file if it exists.")
    boolean replace;

    @Override
    int run() throws IOException, SQLException {
        if (!replace && Files.isRegularFile(script)) {
            throw new FileAlreadyExistsException(
                    script.toString(), null, "the file exists. Name another, or add --replace.");
        }
        Map<String, Long> tables = Transfers.export(heap, script, this::progress);
        out().println("Exported " + rows(tables) + " to " + script + ".");
        return 0;
    }
}
