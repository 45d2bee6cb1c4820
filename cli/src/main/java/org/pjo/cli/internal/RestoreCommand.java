package org.pjo.cli.internal;

import java.nio.file.Path;
import org.pjo.store.HeapTools;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Makes a heap from a backup, unless a check finds a problem in it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RestoreCommand extends Task {
    @Parameters(index = "0", paramLabel = "BACKUP", description = "The backup's directory.")
    Path backup;

    @Parameters(index = "1", paramLabel = "HEAP", description = "A directory that is missing or empty.")
    Path heap;

    @Override
    int run() {
        HeapTools.restore(backup, heap, percent("Restoring"));
        out().println("Restored " + backup + " to " + heap + ".");
        return 0;
    }
}
