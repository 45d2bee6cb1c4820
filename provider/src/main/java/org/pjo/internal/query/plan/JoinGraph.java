package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/**
 * A group made ready for ordering: its inner joins are flat, a left join whose nulls a condition rejects is an inner
 * one, and a left join that nothing reads is gone.
 */
final class JoinGraph {
    final List<Range> ranges = new ArrayList<>();
    final List<Conjunct> conjuncts = new ArrayList<>();
    final List<Outer> outers = new ArrayList<>();
    private final List<Group> optional = new ArrayList<>();
    private final Switches switches;

    /** A left join, with the slots of its ranges and of those outside that it reads. */
    record Outer(JoinGraph graph, List<Range> ranges, BitSet needs) {}

    /** Takes the slots of the ranges that are read outside the group. */
    JoinGraph(Group group, BitSet read, Switches switches) {
        this.switches = switches;
        absorb(group);
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Group candidate : List.copyOf(optional)) {
                BitSet own = Dependencies.slots(candidate.allRanges());
                if (conjuncts.stream().anyMatch(conjunct -> rejectsNull(conjunct.term(), own))) {
                    optional.remove(candidate);
                    absorb(candidate);
                    changed = true;
                }
            }
        }
        conjuncts.removeIf(conjunct -> alwaysHolds(conjunct.term()));
        ranges.sort(Comparator.comparingInt(Range::slot));
        keepOuterJoins(read);
    }

    private void absorb(Group group) {
        ranges.addAll(group.ranges());
        group.conditions().forEach(this::add);
        group.required().forEach(this::absorb);
        optional.addAll(group.optional());
    }

    private void add(Term written) {
        Term condition = switches.simplify(written);
        List<Term> parts = Consequences.parts(condition);
        if (!parts.isEmpty()) {
            parts.forEach(this::add);
            return;
        }
        conjuncts.add(Conjunct.of(OrToIn.apply(condition)));
        if (condition instanceof Term.Or or) {
            Consequences.of(or).forEach(implied -> conjuncts.add(Conjunct.of(implied)));
        }
    }

    private void keepOuterJoins(BitSet read) {
        BitSet used = (BitSet) read.clone();
        conjuncts.forEach(conjunct -> used.or(conjunct.needs()));
        List<Group> kept = new ArrayList<>();
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Group group : optional) {
                if (!kept.contains(group)
                        && (!canDrop(group) || used.intersects(Dependencies.slots(group.allRanges())))) {
                    kept.add(group);
                    used.or(Dependencies.of(group));
                    changed = true;
                }
            }
        }
        for (Group group : optional) {
            if (kept.contains(group)) {
                outers.add(new Outer(new JoinGraph(group, used, switches), group.allRanges(), Dependencies.of(group)));
            }
        }
    }

    private static boolean canDrop(Group group) {
        return group.droppable() && group.optional().stream().allMatch(JoinGraph::canDrop);
    }

    /** Tells whether a condition cannot hold while the ranges in the slots are null. */
    private static boolean rejectsNull(Term term, BitSet slots) {
        if (term instanceof Term.Compare || term instanceof Term.Like) {
            return term.operands().stream().anyMatch(operand -> isNullWith(operand, slots));
        } else if (term instanceof Term.In in) {
            return isNullWith(in.value(), slots);
        } else if (term instanceof Term.Or) {
            return term.operands().stream().allMatch(operand -> rejectsNull(operand, slots));
        } else if (term instanceof Term.And) {
            return term.operands().stream().anyMatch(operand -> rejectsNull(operand, slots));
        }
        return term instanceof Term.Not not
                && not.operand() instanceof Term.IsNull test
                && isNullWith(test.operand(), slots);
    }

    private static boolean isNullWith(Term term, BitSet slots) {
        Range range = Terms.rangeOf(term instanceof Term.Fold fold ? fold.operand() : term);
        return range != null && slots.get(range.slot());
    }

    private boolean alwaysHolds(Term term) {
        return term.equals(Terms.TRUE)
                || (term instanceof Term.Not not
                        && not.operand() instanceof Term.IsNull test
                        && neverNull(test.operand()));
    }

    /** Tells whether a term has a value in each of this join's rows. */
    boolean neverNull(Term term) {
        if (term instanceof Term.Field field) {
            return ranges.contains(field.range())
                    && field.columns().stream().allMatch(column -> column != null && !column.nullable());
        }
        return term instanceof Term.RowOf row
                ? ranges.contains(row.range())
                : term instanceof Term.Constant constant && constant.value() != null;
    }
}
