package org.pjo.internal.query.run;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of a select that has read all its rows, and holds no view. */
public sealed interface Spooled {
    /** Results that have all been made. */
    record Whole(List<@Nullable Object> results) implements Spooled {}

    /** Results that are too many for that. Each is made from a temporary file as it is asked for. */
    record Pending(Stream<@Nullable Object> results) implements Spooled {}
}
