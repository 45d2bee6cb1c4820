package org.pjo.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.transfer.Databases.rows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    private static final String SCRIPT = """
            -- People's names; as they are spelled
            create table t (
                id int primary key, /* a /* nested; */ comment */
                "na;me" varchar(40)
            );;
            insert into t values (1, 'Zoë''s; -- text'),
                                 (2, $$ü;'$$); // more
            update t
            set id = 3 where id = 2""";

    @TempDir
    Path directory;

    private Connection connection;

    @BeforeEach
    void open() throws SQLException {
        connection = DriverManager.getConnection("jdbc:pjo:mem:" + UUID.randomUUID());
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    private long run(String text, Charset saved, Charset declared) throws IOException, SQLException {
        return Transfers.runScript(Files.write(directory.resolve("s.sql"), text.getBytes(saved)), declared, connection);
    }

    private long run(String text) throws IOException, SQLException {
        return run(text, StandardCharsets.UTF_8, null);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, LF",
        "UTF-8, true, CRLF",
        "UTF-8, false, CR",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-16LE, false, CRLF",
        "UTF-16BE, false, LF",
        "UTF-32LE, true, LF"
    })
    void loadsAsItWasSaved(String encoding, boolean mark, String lineEnd) throws Exception {
        String text = SCRIPT.replace("\n", lineEnd.replace("CR", "\r").replace("LF", "\n"));
        assertThat(run((mark ? "\uFEFF" : "") + text, Charset.forName(encoding), null))
                .isEqualTo(3);
        assertThat(rows(connection, "select * from t")).containsExactly("1|Zoë's; -- text", "3|ü;'");
    }

    @Test
    void aCodePageMustBeNamed() throws Exception {
        Charset windows = Charset.forName("windows-1252");
        assertThatThrownBy(() -> run(SCRIPT, windows, null))
                .hasMessageContainingAll("s.sql, line 6: ", "0xEB", "UTF-8");
        assertThat(Databases.contents(connection)).isEmpty();
        run(SCRIPT, windows, windows);
        assertThat(rows(connection, "select * from t")).contains("3|ü;'");
    }

    @Test
    void needsNoSemicolonWhereALineCanOnlyStartAStatement() throws Exception {
        assertThat(run("""
                create table t (id int primary key, n int, x int)
                insert into t values (1, 1, 1)
                insert into t
                values (2, 2, 2)
                alter table t
                drop column x
                update t set n = 5 where id = 1
                merge into t using (values 2) s(id) on t.id = s.id when matched then
                update set n = 6
                delete from t where id = 9
                """)).isEqualTo(7);
        assertThat(rows(connection, "select * from t")).containsExactly("1|5", "2|6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anErrorGivesItsLine(String lineEnd) {
        String start = "/* one\ntwo */ create table if not exists t (id int primary key);\n\n";
        Map.of(
                        "insert into t\nvalues (1),\n(2) (3);", "line 6: Syntax error in: (2) (3)",
                        "-- four\ninsert into nowhere\nvalues (1);", "line 5: Table \"NOWHERE\" not found",
                        "insert into t values (1), (1);", "line 4: T already has a row with ID = 1",
                        "select 1;\nselect 'it;\nselect 2;",
                                "line 5: The text in ' quotes that starts here is never closed",
                        "select 1 /* ;", "line 4: The comment")
                .forEach((text, message) -> assertThatThrownBy(() -> run((start + text).replace("\n", lineEnd)))
                        .isInstanceOf(SQLException.class)
                        .hasMessageContaining(message));
    }

    @Test
    void anEmptyScriptDoesNothingAndAMissingOneIsNamed() throws Exception {
        assertThat(run("")).isZero();
        assertThat(run("\uFEFF-- nothing\n;")).isZero();
        assertThatThrownBy(() -> Transfers.runScript(directory.resolve("none.sql"), null, connection))
                .isInstanceOf(NoSuchFileException.class)
                .hasMessageContaining("none.sql");
    }
}
