package org.pjo.sql.internal.dictionary;

import java.sql.SQLException;
import org.h2.engine.Constants;

/** The adapter extends H2's internal classes, which change from one minor version to the next. */
public final class H2Version {
    private H2Version() {}

    /** Refuses an H2 that the adapter was not built for, before any class that extends it is loaded. */
    public static void check() throws SQLException {
        check(Constants.VERSION);
    }

    private static void check(String found) throws SQLException {
        if (!found.startsWith("2.4.") && !found.startsWith("2.5.")) {
            throw new SQLException(
                    "pjo-h2-adapter works with H2 2.4 and 2.5, and the class path has H2 " + found
                            + ". Use com.h2database:h2:2.5.252; with Spring Boot, set the property h2.version.",
                    "08001");
        }
    }
}
