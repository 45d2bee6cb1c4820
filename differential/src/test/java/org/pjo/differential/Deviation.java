package org.pjo.differential;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Where Hibernate or H2 departs from the specification. */
enum Deviation {
    SECOND_IS_FLOAT,
    INTERSECT_PRECEDENCE,
    ;

    private static final Pattern INNERMOST = Pattern.compile("«\\w+¦([^«»¦]*)¦([^«»¦]*)»");

    /** Returns a part of a statement that PJO gets as it is, and Hibernate in a form that it answers rightly. */
    String spell(String standard, String forPeer) {
        return "«" + name() + "¦" + standard + "¦" + forPeer + "»";
    }

    static String standard(String text) {
        return choose(text, "$1");
    }

    static String forPeer(String text) {
        return choose(text, "$2");
    }

    static List<Deviation> in(String text) {
        return Arrays.stream(values()).filter(deviation -> text.contains("«" + deviation + "¦")).toList();
    }

    private static String choose(String text, String side) {
        return text.indexOf('«') < 0 ? text : choose(INNERMOST.matcher(text).replaceAll(side), side);
    }
}
