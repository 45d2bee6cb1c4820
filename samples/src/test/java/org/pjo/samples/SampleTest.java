package org.pjo.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the sample as a user does, in real JVMs. */
@Timeout(300)
class SampleTest {
    /** Tests run in the module's directory, one below the checkout's root. */
    private static final Path CHINOOK = Path.of(System.getProperty("chinook", "../../shared/data/chinook/chinook.sql"));

    @TempDir
    Path directory;

    private record Outcome(int status, String output) {}

    @Test
    void aSecondJvmFindsWhatTheFirstStoredEveryTime() throws Exception {
        for (int time = 0; time < 2; time++) {
            Outcome outcome = sample();

            assertThat(outcome.status()).as(outcome.output()).isZero();
            assertThat(outcome.output())
                    .containsPattern("Tracks +5 ")
                    .containsPattern("Playlist entries +5 ")
                    .containsPattern("Invoice totals +4\\.95 ")
                    .containsSubsequence("2.97  Gustav Holst", "1.98  Edvard Grieg")
                    .containsSubsequence("2025-04-02, to Sample Customer", "Morning Mood", "Mountain King");
            assertThat(Pattern.compile("JVM \\d+")
                            .matcher(outcome.output())
                            .results()
                            .map(MatchResult::group))
                    .hasSize(2)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    @Tag("chinook")
    void chinookIsFoundAgainInANewJvm() throws Exception {
        assumeTrue(Files.exists(CHINOOK), "Chinook is not at " + CHINOOK + ". Name its script with -Dchinook.");

        Outcome outcome = sample("--chinook=" + CHINOOK);

        assertThat(outcome.status()).as(outcome.output()).isZero();
        assertThat(outcome.output())
                .containsPattern("Tracks +3,503 ")
                .containsPattern("Playlist entries +8,715 ")
                .containsPattern("Invoice totals +2328\\.60 ")
                .containsSubsequence("138.60  Iron Maiden", "105.93  U2", "90.09  Metallica");
    }

    @Test
    void aMissingScriptIsOneLineAndTouchesNoHeap() throws Exception {
        Outcome outcome = sample("--chinook=" + directory.resolve("absent.sql"));

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.output()).contains("there is no file", "absent.sql").doesNotContain("Exception");
        assertThat(directory.resolve("shop.pjo")).doesNotExist();
    }

    private Outcome sample(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-classpath",
                System.getProperty("java.class.path"),
                Sample.class.getName(),
                "--heap=" + directory.resolve("shop.pjo")));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), output);
    }
}
