package org.pjo.internal.query.analysis;

import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.tree.ParameterInfo;
import org.pjo.internal.query.tree.Term;

/** Gathers what the uses of one parameter expect of it. */
final class ParameterUses {
    private final Object key;
    private final Term term;
    private Class<?> type = Object.class;
    private boolean disputed;
    private boolean takesMany;

    ParameterUses(Object key, int index) {
        this.key = key;
        String label = key instanceof String ? ":" + key : key instanceof Integer ? "?" + key : "?";
        this.term = new Term.Parameter(index, label);
    }

    Term term() {
        return term;
    }

    void expect(Class<?> expected) {
        if (type.isAssignableFrom(expected)) {
            type = expected;
        } else if (!expected.isAssignableFrom(type)) {
            Class<?> common = Types.common(type, expected);
            disputed |= common == null;
            type = common == null ? type : common;
        }
    }

    void takeMany() {
        takesMany = true;
    }

    ParameterInfo info() {
        return new ParameterInfo(key, disputed ? Object.class : type, takesMany);
    }
}
