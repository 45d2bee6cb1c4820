package org.pjo.cli.internal;

import java.nio.file.Path;
import java.util.Locale;
import org.pjo.store.HeapInfo;
import org.pjo.store.HeapTools;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Shows a heap's size, tables and sequences.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InfoCommand extends Task {
    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Option(
            names = {"-v", "--verbose"},
            description = "Show each table's columns and indexes.")
    boolean verbose;

    @Override
    int run() {
        HeapInfo info = HeapTools.info(heap);
        out().printf(
                        Locale.ROOT,
                        "%s: format %d, %,d bytes on disk, %,d in use%n",
                        heap,
                        info.format(),
                        info.bytesOnDisk(),
                        info.bytesInUse());
        if (info.objects() > 0) {
            out().println("Plain objects, with garbage: " + count(info.objects(), "object"));
        }
        for (HeapInfo.TableInfo table : info.tables()) {
            out().println("Table " + table.name() + ": " + count(table.rows(), "row"));
            if (verbose) {
                table.columns().forEach(column -> out().println("  column " + column));
                table.indexes().forEach(index -> out().println("  index " + index));
            }
        }
        info.sequences().forEach((name, next) -> out().println("Sequence " + name + ": next " + next));
        return 0;
    }
}
