package org.pjo.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.store.HeapTools;

/** Runs scripts on a heap and on plain H2. After each statement both must declare and hold the same. */
class DdlTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "tables, ''",
        "columns, ''",
        "keys, ''",
        "sequences, ''",
        "views, ''",
        "types, ''",
        "postgresql, ;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH",
        "mysql, ;MODE=MySQL",
        "oracle, ;MODE=Oracle"
    })
    void aScriptGivesWhatH2Gives(String script, String options) throws Exception {
        try (Twins live = new Twins(directory.resolve("live"), options);
                Twins restarted = new Twins(directory.resolve("restarted"), options)) {
            for (String step : Steps.of(script)) {
                boolean fails = step.startsWith("!");
                String sql = fails ? step.substring(1).strip() : step;
                assertThat(live.agree(sql).toString().startsWith("[error"))
                        .as("fails: %s", sql)
                        .isEqualTo(fails);
                restarted.agree(sql);
                if (sql.matches("(?s)(create|alter|drop|comment|truncate|execute).*")) {
                    live.agreeOnEverything(sql);
                    restarted.reopen();
                    restarted.agreeOnEverything("opened again after: " + sql);
                }
            }
            live.agreeOnEverything("at the end");
        }
        assertThat(HeapTools.check(directory.resolve("live"), done -> {}).problems())
                .isEmpty();
    }
}
