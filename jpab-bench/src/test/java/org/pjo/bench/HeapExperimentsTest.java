package org.pjo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command at a tiny scale. It asserts nothing about speed. */
class HeapExperimentsTest {
    @Test
    void runsAndReports(@TempDir Path directory) {
        assertThat(Jpab.commandLine().execute("heap", "--scale=0.002", "--output=" + directory))
                .isZero();
        assertThat(directory.resolve("heap.md"))
                .content()
                .contains(
                        "Files after deleting 90%",
                        "99th percentile", "with separation", "serialisation", "The larger to the smaller");
    }
}
