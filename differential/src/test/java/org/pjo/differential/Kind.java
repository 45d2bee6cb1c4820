package org.pjo.differential;

import java.util.List;

/** The types of the generator's values. An expression of a kind has that Java class by the specification's rules. */
enum Kind {
    SMALL,
    WHOLE,
    LONG,
    HUGE,
    DECIMAL,
    SINGLE,
    REAL,
    TEXT,
    DATE,
    TIME,
    MOMENT,
    INSTANT,
    FLAG,
    TOKEN,
    /** An enum that is stored by name. */
    GRADE,
    /** An enum that is stored by ordinal. */
    POTENTIAL,
    /** An enum that is stored through a converter. */
    PRIORITY;

    /** The numbers in the order of promotion. */
    static final List<Kind> NUMBERS = List.of(SMALL, WHOLE, LONG, HUGE, DECIMAL, SINGLE, REAL);

    boolean isNumber() {
        return NUMBERS.contains(this);
    }

    boolean isOrdered() {
        return compareTo(INSTANT) <= 0;
    }

    /** Tells whether the language has a literal of just this kind, which expressions need for their leaves. */
    boolean hasLiteral() {
        return this != SMALL && this != INSTANT && this != TOKEN;
    }
}
