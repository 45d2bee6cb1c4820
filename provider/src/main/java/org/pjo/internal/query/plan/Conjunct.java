package org.pjo.internal.query.plan;

import java.util.BitSet;
import java.util.List;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Term;

/** One condition that must hold, with the slots of the ranges that it reads. */
record Conjunct(Term term, BitSet needs) {
    static Conjunct of(Term term) {
        return new Conjunct(term, Dependencies.of(term));
    }

    static List<Term> terms(List<Conjunct> conjuncts) {
        return conjuncts.stream().map(Conjunct::term).toList();
    }
}
