package org.pjo.sql.internal.query;

import java.util.regex.Pattern;

/** Keeps the name of a procedure or a function from being anything else in SQL. */
public final class SqlNames {
    private static final String PART = "(?:[\\p{L}_][\\p{L}\\p{N}_$]*+|\"(?:[^\"]|\"\")++\")";
    private static final Pattern QUALIFIED = Pattern.compile(PART + "(?:\\." + PART + "){0,2}");

    private SqlNames() {}

    /** Tells whether text is a plain or quoted name, perhaps with its schema and catalog. */
    public static boolean isName(String text) {
        return QUALIFIED.matcher(text).matches();
    }
}
