package org.pjo.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Effort;
import org.pjo.bench.plan.Product;
import org.pjo.bench.report.Table;

/** The head of the report: the machine, the sizes, and each provider's durability and caches. */
final class Conditions {
    private Conditions() {}

    static String toMarkdown(Options options, Installation installation, List<Contender> borrowed) throws IOException {
        Effort effort = options.effort();
        StringBuilder text = new StringBuilder("# JPA Benchmark\n\n");
        item(text, machine());

        item(
                text,
                String.format(
                        Locale.ROOT,
                        "%,d objects from seed %d; JVMs for each trial: %d; rehearsals: %d",
                        effort.objects(),
                        effort.seed(),
                        options.repeats,
                        effort.rehearsals()));
        item(
                text,
                "Persist and Remove warm up on a fifth of the objects; the others warm up for "
                        + effort.warmUpMillis() / 1e3 + " s and are measured for " + effort.measureMillis() / 1e3
                        + " s");
        if (effort.objects() < 25_000) {
            item(text, "With so few objects, a batch is at most " + effort.objects() / 5 + " entities");
        }
        item(text, ("JVM arguments: -Xmx512m " + String.join(" ", options.jvmArguments)).strip());
        if (!options.properties.isEmpty()) {
            item(text, "Properties that override the tuning below: " + options.properties);
        }
        if (!borrowed.isEmpty()) {
            item(text, "Not run now, but taken from " + options.earlier + ": " + borrowed);
        }
        Table table = new Table(4, List.of("Provider", "What", "Durability", "Caches"));
        for (Contender contender : options.contenders()) {
            List<String> versions = installation.versions(contender.product());
            String what =
                    contender.product().description() + (versions.isEmpty() ? "" : ": " + String.join(", ", versions));
            table.add(List.of(contender.toString(), what, contender.promise(), caches(contender.product())));
        }
        return text.append('\n').append(table).append('\n').toString();
    }

    static String machine() {
        return String.format(
                Locale.ROOT,
                "%s %s, %s on %s, %d processors",
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
    }

    private static String caches(Product product) {
        return product.isPeer()
                ? "query plans, statements, 192 MiB of H2's pages; no shared entities, no results"
                : "query plans, the mapped pages; no shared entities, no results";
    }

    private static void item(StringBuilder text, String item) {
        text.append("- ").append(item).append(".\n");
    }
}
