package org.pjo.differential;

/** An attribute or an expression, with the kind of its values. */
record Term(String text, Kind kind) {
    Term under(String prefix) {
        return prefix.isEmpty() ? this : new Term(prefix + "." + text, kind);
    }
}
