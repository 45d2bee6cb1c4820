package org.pjo.padder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PadderTest {
    private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);

    @TempDir
    Path classes;

    @Test
    void aPaddedClassVerifiesAndGivesTheSameResults() throws IOException, ReflectiveOperationException {
        Path file = copy(Marked.class);
        long before = Files.size(file);

        Padder.main(classes.toString());

        assertThat(Files.size(file)).isGreaterThan(before + 1000);
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
            IntUnaryOperator padded = (IntUnaryOperator)
                    loader.loadClass(Marked.class.getName()).getConstructor().newInstance();
            assertThat(IntStream.range(0, 4).map(padded)).containsExactly(7, 17, 27, -1);
        }
    }

    /** A rewritten file would have Maven compile every module above it again. */
    @Test
    void aFileThatNeedsNothingIsNotWritten() throws IOException {
        Path padded = copy(Marked.class);
        Padder.main(classes.toString());
        Files.setLastModifiedTime(padded, LONG_AGO);
        Path unmarked = Files.setLastModifiedTime(copy(PadderTest.class), LONG_AGO);

        Padder.main(classes.toString());

        assertThat(Files.getLastModifiedTime(padded)).isEqualTo(LONG_AGO);
        assertThat(Files.getLastModifiedTime(unmarked)).isEqualTo(LONG_AGO);
    }

    private Path copy(Class<?> type) throws IOException {
        String name = type.getName().replace('.', '/') + ".class";
        Path file = classes.resolve(name);
        Files.createDirectories(file.getParent());
        try (InputStream bytes = type.getClassLoader().getResourceAsStream(name)) {
            Files.copy(bytes, file);
        }
        return file;
    }
}
