package org.pjo.samples.primes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.objects.ObjectHeap;

/** Kills the generator all along its way. {@code -Dprimes} and {@code -Dprimes.kills} set the sizes. */
@Timeout(1800)
class PrimesIT {
    private static final int WANTED = Integer.getInteger("primes", 300_000);
    private static final int KILLS = Integer.getInteger("primes.kills", 4);
    private static final Pattern COUNT = Pattern.compile("(?:with|Found) (\\d+)");

    @TempDir
    Path directory;

    @Test
    void endsWithTheRightPrimesHoweverOftenItIsKilled() throws Exception {
        int told = 0;
        for (int kill = 0; kill < KILLS; kill++) {
            Process process = start();
            try (BufferedReader lines = process.inputReader()) {
                int found = countIn(lines.readLine());
                assertThat(found).as("what the last process had found").isBetween(told, WANTED - 1);
                // Nearly every kill comes in the middle of new work, and one that is ahead comes as the work starts.
                while (found < WANTED * 0.9 * (kill + 1) / KILLS) {
                    found = countIn(lines.readLine());
                }
                told = found;
                process.toHandle().destroyForcibly();
                assertThat(process.waitFor()).isEqualTo(137);
            } finally {
                process.destroyForcibly();
            }
        }
        Process last = start();
        int[] expected = sieve();
        assertThat(new String(last.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .startsWith("Resuming")
                .contains(WANTED + " is " + expected[WANTED - 1]);
        assertThat(last.waitFor()).isZero();
        try (ObjectHeap heap = ObjectHeap.load(directory)) {
            assertThat(Arrays.mismatch(heap.getRoot(Primes.class.getName() + ".primes", int[].class), expected))
                    .isEqualTo(-1);
        }
    }

    private static int countIn(String line) {
        Matcher count = COUNT.matcher(line);
        assertThat(count.find()).as(line).isTrue();
        return Integer.parseInt(count.group(1));
    }

    private Process start() throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-javaagent:" + System.getProperty("agent.jar"),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Primes.class.getName(),
                        directory.toString(),
                        String.valueOf(WANTED))
                .redirectErrorStream(true)
                .start();
    }

    private static int[] sieve() {
        int limit = 100 + 20 * WANTED;
        BitSet composite = new BitSet();
        for (int factor = 2; factor * factor < limit; factor = composite.nextClearBit(factor + 1)) {
            for (int multiple = factor * factor; multiple < limit; multiple += factor) {
                composite.set(multiple);
            }
        }
        return IntStream.range(2, limit)
                .filter(number -> !composite.get(number))
                .limit(WANTED)
                .toArray();
    }
}
