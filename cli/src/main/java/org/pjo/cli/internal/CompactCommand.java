package org.pjo.cli.internal;

import java.nio.file.Path;
import org.pjo.store.HeapTools;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "compact", description = "Frees garbage, packs the pages, and gives the space back to the file system.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompactCommand extends Task {
    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Override
    int run() {
        long before = HeapTools.info(heap).bytesOnDisk();
        long after = HeapTools.compact(heap, percent("Compacting"));
        out().println(heap + " took " + count(before, "byte") + ", and now takes " + count(after, "byte") + ".");
        return 0;
    }
}
