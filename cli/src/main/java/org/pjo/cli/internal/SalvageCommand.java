package org.pjo.cli.internal;

import java.nio.file.Path;
import org.pjo.store.HeapTools;
import org.pjo.store.SalvageReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "salvage",
        description = {
            "Copies what is readable of a damaged heap into a new one.",
            "It lists what was lost, and then ends with code 3. The damaged heap is not changed."
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SalvageCommand extends Task {
    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Parameters(index = "1", paramLabel = "TARGET", description = "A directory that is missing or empty.")
    Path target;

    @Override
    int run() {
        SalvageReport report = HeapTools.salvage(heap, target, percent("Salvaging"));
        report.losses().forEach(out()::println);
        out().println("Saved " + rows(report.rows()) + andObjects(report.objects()) + " to " + target + "."
                + (report.losses().isEmpty() ? " Nothing was lost." : ""));
        return report.losses().isEmpty() ? 0 : Pjo.DAMAGED;
    }
}
