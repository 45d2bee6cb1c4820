package org.pjo.internal.query.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/**
 * What selects a part of an index: values for its leading columns, perhaps a list for the next, and then a pattern or bounds.
 * A scan gives exactly the rows for which the {@code conditions} hold.
 *
 * @param equal a value for each leading column; {@link #IS_NULL} selects nulls
 * @param positions for each column that the list covers, its position in the list's rows
 * @param lower a comparison with the column on its left, as {@code upper} is
 */
public record Probe(
        List<Term> equal,
        Term.@Nullable In list,
        List<Integer> positions,
        Term.@Nullable Like pattern,
        Term.@Nullable Compare lower,
        Term.@Nullable Compare upper,
        List<Term> conditions) {
    /** Stands for {@code IS NULL}, unlike a value that is null and so equals nothing. */
    public static final Term IS_NULL = new Term.IsNull(Terms.NULL);
}
