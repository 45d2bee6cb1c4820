package org.pjo.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.store.Seeds;

/** Gives {@link HeapFuzzer} some random inputs. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
    private static HeapFuzzer fuzzer;

    @BeforeAll
    static void create(@TempDir Path directory) throws IOException {
        fuzzer = new HeapFuzzer(directory);
    }

    @Test
    void survivesRandomDamage() throws IOException {
        Random random = new Random(Seeds.next("FuzzTest"));
        int noticed = 0;
        for (int i = 0; i < 100; i++) {
            byte[] input = new byte[1 + Specimen.EDIT * (1 + random.nextInt(3))];
            random.nextBytes(input);
            noticed += fuzzer.run(input) ? 1 : 0;
        }
        assertThat(noticed).isPositive();
    }
}
