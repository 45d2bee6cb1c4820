package org.pjo.cli.internal;

import java.nio.file.Path;
import org.pjo.store.HeapTools;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Copies a heap as it was at one moment, while writers go on, and checks the copy.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BackupCommand extends Task {
    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Parameters(index = "1", paramLabel = "TARGET", description = "A directory that is missing or empty.")
    Path target;

    @Override
    int run() {
        HeapTools.backup(heap, target, percent("Copying"));
        out().println("Backed up " + heap + " to " + target + ".");
        return 0;
    }
}
