package org.pjo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Product;
import org.pjo.bench.plan.Task;
import org.pjo.bench.report.Samples;
import org.pjo.bench.report.Table;
import org.pjo.bench.start.FirstQuery;
import org.pjo.bench.start.FirstQuery.Database;
import org.pjo.bench.start.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the start-up workload. */
@Command(name = "start", description = "Times a JVM from its start to its first query's result, and writes start.md.")
final class Start extends Subcommand {
    @Option(
            names = "--providers",
            split = ",",
            paramLabel = "NAME",
            description = "Hibernate, and PJO on disk. Times are relative to the first.")
    List<String> providers = List.of("hibernate", "pjo-process");

    @Option(names = "--models", split = ",", paramLabel = "NAME", description = "Some of ${COMPLETION-CANDIDATES}.")
    List<Model> models = List.of(Model.values());

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each figure.")
    int repeats = 5;

    /**
     * One way to start.
     *
     * @param product what the classes must have been prepared for, which a build may do in place of the agent
     */
    private record Entrant(String name, Contender contender, Product product, Launcher launcher, Samples samples) {}

    @Override
    String title() {
        return "From JVM start to the first query";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        require(repeats >= 1, "--repeats starts at 1.");
        List<Contender> contenders = contenders(providers, Chinook::canRunOn, "Hibernate and on PJO on disk");
        Table table = new Table(3, List.of("Model", "Database", "Provider", "Milliseconds", "To " + contenders.get(0)));
        for (Model model : models) {
            Path scratch = Files.createTempDirectory(directory(), "start");
            try {
                List<Entrant> entrants = entrants(contenders, model, scratch.resolve("classes"));
                for (int repeat = 1; repeat <= repeats; repeat++) {
                    for (Entrant entrant : entrants) {
                        start(entrant, model, repeat, scratch.resolve("database"));
                    }
                }
                addRows(table, model, entrants);
            } finally {
                Launcher.delete(scratch);
            }
        }
        return "- The median, least and greatest of " + repeats + " JVM(s), which take turns. A new database gets its"
                + " schema and one row first.\n\n" + table;
    }

    private List<Entrant> entrants(List<Contender> contenders, Model model, Path classes)
            throws IOException, InterruptedException {
        List<Entrant> entrants = new ArrayList<>();
        for (Contender contender : contenders) {
            Product product = contender.product();
            entrants.add(new Entrant(contender.toString(), contender, product, launcher(), new Samples()));
            if (product == Product.PJO_ENHANCED) {
                installation.enhance(model.managedClasses(), classes);
                Contender withoutAgent = new Contender(Product.PJO_PLAIN, contender.durability());
                entrants.add(new Entrant(
                        contender + ", at build time",
                        withoutAgent,
                        product,
                        launcher().withClasses(classes),
                        new Samples()));
            }
        }
        return entrants;
    }

    private void start(Entrant entrant, Model model, int repeat, Path files) throws IOException, InterruptedException {
        for (Database database : Database.values()) {
            String built = entrant.product == entrant.contender.product() ? "" : "built_";
            Task task = new Task(
                    entrant.contender,
                    built + model + "_" + label(database),
                    model.managedClasses(),
                    FirstQuery.class,
                    List.of(model.name(), database, entrant.product.name()));
            run(entrant.launcher, task, repeat, files, entrant.samples::read);
        }
        Launcher.delete(files);
    }

    private static void addRows(Table table, Model model, List<Entrant> entrants) {
        for (Database database : Database.values()) {
            for (Entrant entrant : entrants) {
                table.add(List.of(
                        model.toString(),
                        label(database),
                        entrant.name,
                        entrant.samples.text(database, ""),
                        entrant.samples.ratio(database, entrants.get(0).samples)));
            }
        }
    }

    private static String label(Database database) {
        return database.name().toLowerCase(Locale.ROOT);
    }
}
