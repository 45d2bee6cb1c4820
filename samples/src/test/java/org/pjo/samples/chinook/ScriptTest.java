package org.pjo.samples.chinook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    private static final String SQL = "-- a script\nselect 'Nação';\n";

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsEveryWayOfSavingText(String charset) throws Exception {
        for (String mark : new String[] {"", "\uFEFF"}) {
            for (String lineEnd : new String[] {"\n", "\r\n"}) {
                String file = file((mark + SQL.replace("\n", lineEnd)).getBytes(Charset.forName(charset)));

                assertThat(ScriptFile.read(file)).isEqualTo(SQL);
            }
        }
    }

    @Test
    void saysWhyAFileIsNoScript() throws IOException {
        assertRefused(directory.toString(), "it is a directory");
        assertRefused(file(new byte[0]), "it is empty");
        assertRefused(file(new byte[] {'P', 'K', 3, 4, 0, 0}), "it is not a text file");
        assertRefused(file(SQL.getBytes(StandardCharsets.ISO_8859_1)), "Save the script as UTF-8 or UTF-16");
    }

    @Test
    void saysWhyAScriptIsNotChinook() throws IOException {
        assertRefused(file(SQL.getBytes(StandardCharsets.UTF_8)), "it does not make Chinook's tables");
        String broken = "create table t (n int); insert into t values " + "(1),\n".repeat(1000) + "(2 oops);";
        assertRefused(file(broken.getBytes(StandardCharsets.UTF_8)), "[*]oops");
    }

    private static void assertRefused(String path, String reason) {
        assertThatExceptionOfType(ScriptException.class)
                .isThrownBy(() -> Chinook.read(path))
                .withMessageContainingAll(path, reason)
                .satisfies(e -> assertThat(e.getMessage()).hasSizeLessThan(path.length() + 500));
    }

    private String file(byte[] content) throws IOException {
        return Files.write(directory.resolve("script.sql"), content).toString();
    }
}
