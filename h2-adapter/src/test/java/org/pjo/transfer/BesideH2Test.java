package org.pjo.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.transfer.Databases.execute;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** H2 reports every connection that the JVM has dropped unclosed, in the trace file of the next database to be opened. */
class BesideH2Test {
    @TempDir
    Path directory;

    /** Uses SQL on a heap and closes it, then uses a database of H2's own. */
    public static void main(String[] arguments) throws Exception {
        Path directory = Path.of(arguments[0]);
        useHeap(directory.resolve("heap"));
        for (int i = 0; i < 5; i++) {
            System.gc();
            Thread.sleep(50);
            DriverManager.getConnection("jdbc:h2:" + directory.resolve("own")).close();
        }
    }

    private static void useHeap(Path heap) throws Exception {
        try (Connection first = Databases.heap(heap);
                Connection second = Databases.heap(heap)) {
            execute(first, "create table note (id int primary key)");
            execute(second, "insert into note values (1)");
        }
    }

    @Test
    void aClosedHeapLeavesNoConnectionForH2ToReport() throws Exception {
        Process process = Databases.start(BesideH2Test.class, "128m", directory);
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(directory.resolve("own.mv.db")).exists();
        assertThat(directory.resolve("own.trace.db")).doesNotExist();
    }
}
