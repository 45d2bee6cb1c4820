package org.pjo.store.internal.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.row.StoredValues;
import org.pjo.store.internal.state.MutableState;

/** What one statement knows of whole ranges of keys, which spares its foreign-key checks a search each. */
@SuppressWarnings("ReferenceEquality") // One statement has one catalog.
final class KnownKeys {
    /** Beyond so many foreign keys, the rest are checked row by row. */
    private static final int MOST_SPANS = 16;

    /** The latest run of consecutive integer keys that the statement has added to a table. */
    private @Nullable Index added;

    private long firstAdded;
    private long lastAdded;
    private @Nullable List<Span> spans;

    /** The least and the greatest key of the parents that one foreign key has lost. */
    private static final class Span {
        final ForeignKey key;
        byte[] least;
        byte[] greatest;
        int count = 1;
        boolean childless;

        Span(ForeignKey key, byte[] values) {
            this.key = key;
            least = values;
            greatest = values;
        }

        @NotInlined
        void include(byte[] values) {
            count++;
            if (Arrays.compareUnsigned(values, least) < 0) {
                least = values;
            } else if (Arrays.compareUnsigned(values, greatest) > 0) {
                greatest = values;
            }
        }
    }

    /** Notes a new row of a table that others refer to. */
    @NotInlined
    void add(Index primary, byte[] key) {
        Column[] columns = primary.keyColumns();
        if (columns.length != 1 || !columns[0].type().isInteger()) {
            return;
        }
        long number = StoredValues.integer(key, 0);
        if (added != primary || number <= lastAdded || number - 1 != lastAdded) {
            added = primary;
            firstAdded = number;
        }
        lastAdded = number;
    }

    /** Notes that some row has lost its key. */
    void forgetAdded() {
        added = null;
    }

    /** Tells whether a parent is there for certain. */
    boolean hasParent(ForeignKey key, byte[] values) {
        if (added != key.parentIndex()) {
            return false;
        }
        long number = StoredValues.integer(values, 0);
        return number >= firstAdded && number <= lastAdded;
    }

    /** Looks, once for each foreign key, for any child between the first and the last parent that some checks are about. */
    @NotInlined
    void survey(Collection<Check> checks, MutableState state) {
        List<Span> found = new ArrayList<>(2);
        for (Check check : checks) {
            if (check instanceof Check.Children children) {
                Span span = spanOf(children.key(), found);
                if (span != null) {
                    span.include(children.values());
                } else if (found.size() < MOST_SPANS) {
                    found.add(new Span(children.key(), children.values()));
                }
            }
        }
        for (Span span : found) {
            span.childless = span.count > 1
                    && !state.hasAny(span.key.childIndex().tree(), span.least, KeyEncoder.above(span.greatest));
        }
        spans = found;
    }

    /** Notes that a cascade writes, which ends what the {@link #survey} found. */
    void forgetSurvey() {
        spans = null;
    }

    /** Tells whether, for certain, no parent of the survey has a child under a foreign key. */
    boolean isChildless(ForeignKey key) {
        Span span = spans == null ? null : spanOf(key, spans);
        return span != null && span.childless;
    }

    @NotInlined
    private static @Nullable Span spanOf(ForeignKey key, List<Span> among) {
        for (int i = 0; i < among.size(); i++) {
            if (among.get(i).key == key) {
                return among.get(i);
            }
        }
        return null;
    }
}
