package org.pjo.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandIT {
    @TempDir
    Path root;

    @Test
    void enhancesInPlaceAndChangesNothingWhenRepeated() throws Exception {
        Application shop = new Application(root).compile(Shop.SOURCES);
        String classes = shop.classes().toString();
        List<String> serialForm = shop.run("serialise").quietOutput();

        assertThat(shop.command(classes).quietOutput())
                .containsExactly("Entity classes: 2 enhanced, 0 already enhanced, 0 left plain.");
        assertThat(shop.command("-v", classes, classes).quietOutput())
                .containsExactly("Entity classes: 0 enhanced, 2 already enhanced, 0 left plain.");

        assertThat(shop.run().quietOutput()).isEqualTo(Shop.ENHANCED);
        assertThat(shop.runWithAgent().quietOutput()).isEqualTo(Shop.ENHANCED);
        assertThat(shop.run("serialise").quietOutput()).isEqualTo(serialForm);
    }

    @Test
    void leavesAnEntityPlainUntilItsSuperclassIsEnhanced() throws Exception {
        Application shop = new Application(root).compile(Shop.SOURCES);
        String classes = shop.classes().toString();
        Path library = root.resolve("library");
        Files.move(
                shop.classes().resolve("shop/Base.class"),
                Files.createDirectories(library.resolve("shop")).resolve("Base.class"));
        shop.resource("Broken.class", "not a class");

        Application.Result missing = shop.command(classes);
        assertThat(missing.exitCode()).isZero();
        assertThat(missing.err())
                .contains("shop.Order is not enhanced, because its superclass shop.Base is not on the class path.")
                .contains("Broken.class is skipped");

        Application.Result strict = shop.command("--strict", "-cp", library.toString(), classes);
        assertThat(strict.exitCode()).isEqualTo(1);
        assertThat(strict.err()).contains("because its superclass shop.Base is not.");

        shop.command(library.toString()).quietOutput();
        assertThat(shop.command("-v", "-cp", library.toString(), classes).out()).contains("Enhanced shop.Order");
    }

    @Test
    void explainsItsUsage() throws Exception {
        Application none = new Application(root);

        assertThat(none.command("--help").quietOutput().get(0)).startsWith("Usage:");
        assertUsageError(none.command(), "Name a directory");
        assertUsageError(none.command("missing"), "'missing' is not a directory");
        assertUsageError(none.command("--fast"), "There is no option --fast");
    }

    private static void assertUsageError(Application.Result result, String message) {
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }
}
