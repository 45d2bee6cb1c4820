package org.pjo.internal.query.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * An inner join in no particular order: the combinations of its ranges' rows for which all conditions hold. An optional
 * group inside it is a left join, whose own conditions are the ON clause. Analysis fills a group as it meets paths.
 */
public final class Group {
    private final List<Range> ranges = new ArrayList<>();
    private final List<Term> conditions = new ArrayList<>();
    private final List<Group> required = new ArrayList<>();
    private final List<Group> optional = new ArrayList<>();
    private final boolean droppable;

    /** Makes a group that, if optional and droppable, does not change the result when nothing reads its rows. */
    public Group(boolean droppable) {
        this.droppable = droppable;
    }

    public List<Range> ranges() {
        return ranges;
    }

    public List<Term> conditions() {
        return conditions;
    }

    /** Returns the groups that are inner joined to this one. */
    public List<Group> required() {
        return required;
    }

    /** Returns the groups whose ranges hold null where they have no match. */
    public List<Group> optional() {
        return optional;
    }

    public boolean droppable() {
        return droppable;
    }

    /** Returns the ranges of this group and of all inside it. */
    public List<Range> allRanges() {
        List<Range> all = new ArrayList<>(ranges);
        required.forEach(group -> all.addAll(group.allRanges()));
        optional.forEach(group -> all.addAll(group.allRanges()));
        return all;
    }

    /** Returns the conditions of this group and of all inside it. */
    public List<Term> allConditions() {
        List<Term> all = new ArrayList<>(conditions);
        required.forEach(group -> all.addAll(group.allConditions()));
        optional.forEach(group -> all.addAll(group.allConditions()));
        return all;
    }
}
