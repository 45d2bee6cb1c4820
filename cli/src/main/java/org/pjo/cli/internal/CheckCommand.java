package org.pjo.cli.internal;

import java.nio.file.Path;
import org.pjo.store.CheckReport;
import org.pjo.store.HeapTools;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Checks every checksum, index and constraint of a heap.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand extends Task {
    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Override
    int run() {
        CheckReport report = HeapTools.check(heap, percent("Checking"));
        if (report.isSound()) {
            out().println(heap + " is sound: " + count(report.rows(), "row") + andObjects(report.objects())
                    + " checked.");
            return 0;
        }
        report.problems().forEach(out()::println);
        out().flush();
        note(heap + " is damaged. Restore a backup, or save what is readable with pjo salvage.");
        return Pjo.DAMAGED;
    }
}
