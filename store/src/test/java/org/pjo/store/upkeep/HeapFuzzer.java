package org.pjo.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pjo.heap.HeapException;
import org.pjo.store.HeapTools;
import org.pjo.store.Library;

/**
 * Jazzer's target. An input is a byte of flags and a list of edits to a closed or a crashed heap. Plain damage must give
 * the rows of some commit or a {@link HeapException}. Damage whose checksums were mended reaches the code behind them:
 * there nothing may hang or run out of memory, the check must end with a report, and a heap that passes it must be
 * readable.
 */
public final class HeapFuzzer {
    private static final int CRASHED = 1;
    private static final int MENDED = 2;

    private static HeapFuzzer instance;

    private final Path heap;
    private final Specimen closed;
    private final Specimen crashed;

    HeapFuzzer(Path directory) throws IOException {
        heap = Files.createDirectories(directory.resolve("damaged"));
        closed = Specimen.closed(directory.resolve("closed"));
        crashed = Specimen.crashed(directory.resolve("crashed"));
    }

    /** Takes the directory to work in. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        instance = new HeapFuzzer(Files.createTempDirectory(Path.of(arguments[0]), "fuzz"));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            instance.run(input);
        }
    }

    /** Tells whether the damage was noticed. */
    boolean run(byte[] input) throws IOException {
        Specimen specimen = (input[0] & CRASHED) != 0 ? crashed : closed;
        boolean mended = (input[0] & MENDED) != 0;
        specimen.writeDamaged(heap, ByteBuffer.wrap(input, 1, input.length - 1), mended);
        List<String> problems;
        try {
            problems = HeapTools.check(heap, done -> {}).problems();
        } catch (HeapException e) {
            assertThat(e).hasMessageMatching("(?s).*(later release|not written by PJO).*");
            return true;
        }
        try {
            Object rows = Library.read(heap);
            assertThat(mended || specimen.states().contains(rows))
                    .as("the rows are those of a commit")
                    .isTrue();
        } catch (RuntimeException e) {
            if (problems.isEmpty() || !(mended || e instanceof HeapException)) {
                throw e;
            }
        }
        return !problems.isEmpty();
    }
}
