package org.pjo.internal.query.tree;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Finds the slots of the ranges on whose current rows a value depends. With none, it is the same all through a run. */
public final class Dependencies {
    /** The slot of no range, which marks a value that differs each time it is computed. */
    public static final int CHANCE = 0;

    private Dependencies() {}

    public static BitSet of(Term term) {
        BitSet slots = new BitSet();
        add(term, slots);
        return slots;
    }

    public static BitSet of(List<Term> terms) {
        BitSet slots = new BitSet();
        terms.forEach(term -> add(term, slots));
        return slots;
    }

    /** Returns what the rows of a range depend on, which is nothing unless they are a correlated query's. */
    public static BitSet of(Range range) {
        Range.Derived derived = range.derived();
        return derived == null ? new BitSet() : outside(derived.query(), derived.columns());
    }

    /** Returns the ranges outside a group that it reads. */
    public static BitSet of(Group group) {
        return outside(of(group.allConditions()), group.allRanges());
    }

    /** Returns the slots of ranges. */
    public static BitSet slots(List<Range> ranges) {
        BitSet slots = new BitSet();
        ranges.forEach(range -> slots.set(range.slot()));
        return slots;
    }

    /** Tells whether every slot of the first set is in the second. */
    public static boolean within(BitSet slots, BitSet bound) {
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            if (!bound.get(slot)) {
                return false;
            }
        }
        return true;
    }

    private static void add(Term term, BitSet slots) {
        Range range = Terms.rangeOf(term);
        if (range != null) {
            slots.set(range.slot());
        } else if (term instanceof Term.Nested nested) {
            slots.or(outside(nested.query(), term.operands()));
        } else {
            if (term instanceof Term.Call call && call.function().perRow()) {
                slots.set(CHANCE);
            }
            for (Term operand : term.operands()) {
                add(operand, slots);
            }
            if (term instanceof Term.With with) {
                slots.clear(with.holder().slot());
            }
        }
    }

    private static BitSet outside(Query query, List<Term> read) {
        // What is read of a query is among its own terms too, and a second walk at each level would be exponential.
        Set<Term> terms = Collections.newSetFromMap(new IdentityHashMap<>());
        terms.addAll(query.terms());
        read.forEach(term -> terms.addAll(Terms.parts(term)));
        return outside(of(List.copyOf(terms)), query.ranges());
    }

    private static BitSet outside(BitSet slots, List<Range> own) {
        own.forEach(range -> slots.or(of(range)));
        slots.andNot(slots(own));
        return slots;
    }
}
