package org.pjo.differential;

/** The types of the generator's values. */
enum Kind {
    WHOLE,
    DECIMAL,
    REAL,
    TEXT,
    FLAG,
    DATE,
    MOMENT,
    /** An enum that is stored by name. */
    GRADE,
    /** An enum that is stored by ordinal. */
    POTENTIAL;

    boolean isNumber() {
        return this == WHOLE || this == DECIMAL || this == REAL;
    }

    boolean isOrdered() {
        return isNumber() || this == TEXT || this == DATE || this == MOMENT;
    }
}
