package org.pjo.differential;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Where Hibernate or H2 departs from the specification. */
enum Deviation {
    SECOND_IS_FLOAT,
    INTERSECT_PRECEDENCE,
 SELECTED_NULL_REFERENCE,
 REPEATED_ENTITY,
 NULL_MEMBER,
 JOIN_TO_SUBCLASS,
OUTER_PATH,
TYPE_TEST,
TREAT_IN_CONDITION,
SUBCLASS_COMPARISON,
COUNT_OF_ABSENT_COMPOSITE,
    ;

    private static final Pattern INNERMOST = Pattern.compile("«(\\w+)¦([^«»¦]*)¦([^«»¦]*)»");

    /** Returns a part of a statement, with an equivalent by the specification that Hibernate answers rightly. */
    String spell(String written, String equivalent) {
        return "«" + name() + "¦" + written + "¦" + equivalent + "»";
    }

    /** Returns a statement with the equivalents of some deviations, and the other parts as written. */
    static String avoiding(Collection<Deviation> deviations, String text) {
        return text.indexOf('«') < 0
                ? text
                : avoiding(deviations, INNERMOST.matcher(text).replaceAll(part -> deviations.contains(valueOf(part.group(1))) ? "$3" : "$2"));
    }

    static List<Deviation> in(String text) {
        return Arrays.stream(values()).filter(deviation -> text.contains("«" + deviation + "¦")).toList();
    }
}
