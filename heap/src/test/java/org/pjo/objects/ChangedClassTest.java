package org.pjo.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.heap.HeapException;
import org.pjo.heap.objects.ObjectHeap;

/** A heap that one version of a class wrote, opened under the next. */
class ChangedClassTest {
    private static final String FIRST =
            "{ int count = 3; String name = \"n\"; Object old = new int[1]; Part part = new Part(1, 2); record Part(int a, int b) {} Level level = Level.HIGH; enum Level { LOW, HIGH } }";

    @TempDir
    Path directory;

    @BeforeEach
    void storeTheFirstVersion() throws Exception {
        ClassLoader first = version(FIRST);
        try (ObjectHeap heap = open(first)) {
            heap.setRoot("root", first.loadClass("Thing").getConstructor().newInstance());
            heap.setRoot("other", "plain");
        }
    }

    @Test
    void fieldsAreGainedLostWidenedAndReordered() throws Exception {
        ClassLoader next = version("""
                { String added = "unused"; long count; int zero; String name; Part part; Level level;
                  record Part(long b, String c, int a) {} enum Level { NEW, HIGH }
                  public String toString() { return added + " " + count + " " + zero + " " + name + " " + part + " " + level; } }""");
        for (int time = 0; time < 2; time++) {
            try (ObjectHeap heap = open(next)) {
                assertThat(heap.getRoot("root", Object.class)).hasToString("null 3 0 n Part[b=2, c=null, a=1] HIGH");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "int count = 3 | String count | its field count is a java.lang.String, and the heap has a java.lang.Integer",
                "HIGH | TOP | no longer has the constant HIGH",
                "Part | Piece | Thing$Part from the heap"
            })
    void aChangeThatWouldMisreadIsRefusedAndLosesNothing(String from, String to, String message) throws Exception {
        try (ObjectHeap heap = open(version(FIRST.replace(from, to)))) {
            assertThatThrownBy(() -> heap.getRoot("root", Object.class))
                    .isInstanceOf(HeapException.class)
                    .hasMessageContaining(message);
            assertThat(heap.getRoot("other", String.class)).isEqualTo("plain");
            heap.setRoot("third", 3);
            heap.compact();
        }
        try (ObjectHeap heap = open(version(FIRST))) {
            assertThat(heap.getRoot("root", Object.class)).hasFieldOrPropertyWithValue("count", 3);
        }
    }

    private ObjectHeap open(ClassLoader classes) {
        return ObjectHeap.open(directory.resolve("heap"), Heaps.FAST.withClassLoader(classes));
    }

    private ClassLoader version(String body) throws IOException {
        Path classes = Files.createTempDirectory(directory, "classes");
        Path source = Files.writeString(classes.resolve("Thing.java"), "public class Thing " + body);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        return new URLClassLoader(new URL[] {classes.toUri().toURL()});
    }
}
