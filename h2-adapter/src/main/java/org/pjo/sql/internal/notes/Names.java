package org.pjo.sql.internal.notes;

import java.util.function.Predicate;
import org.h2.engine.Database;
import org.h2.engine.DbSettings;
import org.h2.util.StringUtils;

/** Names as H2 shows them. The store compares names without regard to case, and so does H2 here. */
public final class Names {
    private Names() {}

    /** Returns a name as it would be had it been written in SQL without quotes. */
    public static String fold(Database database, String name) {
        DbSettings settings = database.getSettings();
        if (settings.databaseToLower) {
            return StringUtils.toLowerEnglish(name);
        }
        return settings.databaseToUpper ? StringUtils.toUpperEnglish(name) : name;
    }

    public static String quote(String name) {
        return StringUtils.quoteIdentifier(name);
    }

    public static String literal(String text) {
        return StringUtils.quoteStringSQL(text);
    }

    /** Returns the wanted name, or that name with the first number that makes it free. */
    public static String free(String wanted, Predicate<String> taken) {
        String name = wanted;
        for (int number = 2; taken.test(name); number++) {
            name = wanted + "_" + number;
        }
        return name;
    }
}
