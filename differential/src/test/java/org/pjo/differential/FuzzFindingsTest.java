package org.pjo.differential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the inputs on which {@link QueryFuzzer} once failed. */
class FuzzFindingsTest {
    @AutoClose
    private static final Database PJO = Database.pjo(0);

    static Stream<Path> findings() throws IOException, URISyntaxException {
        return Files.list(Path.of(FuzzFindingsTest.class.getResource("findings").toURI()))
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("findings")
    void aFindingRunsOrIsRefusedClearly(Path finding) throws IOException {
        String text = new String(Files.readAllBytes(finding), UTF_8);

        assertThatNoException().as(text).isThrownBy(() -> QueryFuzzer.check(PJO, text));
    }
}
