package org.pjo.sql.internal.connection;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.message.DbException;
import org.h2.store.fs.FileUtils;
import org.h2.util.ScriptReader;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.text.Sql;
import org.pjo.sql.internal.value.Errors;

/** RUNSCRIPT. H2's own would run the script's DDL and commits where no {@link Runner} sees them. */
final class RunScript {
    private static final String LITERAL = "'((?:[^']|'')*+)'";
    private static final Pattern FORM = Pattern.compile(
            "(?is).*?\\bRUNSCRIPT\\s+FROM\\s*" + LITERAL + "(?:\\s*CHARSET\\s*" + LITERAL + ")?[\\s;]*");

    private RunScript() {}

    /** Runs the script that a statement names, and returns the number of its statements. */
    static long run(Runner runner, String statement) throws SQLException {
        Matcher form = FORM.matcher(statement);
        if (!form.matches()) {
            throw Errors.unsupported("this form of RUNSCRIPT", "Use RUNSCRIPT FROM 'file' [CHARSET 'name'].");
        }
        String file = form.group(1).replace("''", "'");
        long count = 0;
        try (BufferedReader text = FileUtils.newBufferedReader(file, charset(form.group(2)));
                ScriptReader script = new ScriptReader(text)) {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            for (String next = script.readStatement(); next != null; next = script.readStatement()) {
                if (!next.isBlank()) {
                    for (Sql sql : Sql.parse(next)) {
                        runner.run(sql);
                    }
                    count++;
                }
            }
        } catch (IOException e) {
            throw DbException.convertIOException(e, file);
        }
        return count;
    }

    private static Charset charset(@Nullable String name) {
        try {
            return name == null ? StandardCharsets.UTF_8 : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw DbException.getInvalidValueException(e, "CHARSET", name);
        }
    }
}
