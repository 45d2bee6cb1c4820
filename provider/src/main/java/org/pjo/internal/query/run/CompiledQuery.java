package org.pjo.internal.query.run;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.tree.ParameterInfo;
import org.pjo.internal.query.tree.ResultColumn;

/**
 * A statement that is ready to run, by any number of threads. It holds store tables, so drop it when the schema changes.
 *
 * <p>Arguments are in the order of {@link #parameters()}. The caller flushes first, and passes any failure through
 * {@link PersistenceContext#failure}. A row is the value of the only select item, or else an {@code Object[]}.
 */
public interface CompiledQuery {
    /** Returns the parameters, each once. */
    List<ParameterInfo> parameters();

    /** Returns the select items; none for a bulk statement. */
    List<ResultColumn> columns();

    /** Tells a bulk update or delete from a select. */
    boolean isUpdate();

    /** Returns the rows after the {@code first}, at most {@code max} of them, in a new list. */
    List<@Nullable Object> list(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options);

    /** Returns the same rows as they are asked for. The stream holds a view until it is used up or closed. */
    Stream<@Nullable Object> stream(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options);

    /** Reads the same rows at once, for a stream that no transaction's end would close. It takes no lock. */
    Spooled spool(PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options);

    /** Runs a bulk statement, whole or not at all, and returns the number of entities that it changed. */
    int execute(PersistenceContext context, @Nullable Object[] arguments, RunOptions options);

    /** Describes the plan for the tables' present sizes, one operator to a line. Without arguments it serves any. */
    String explain(PersistenceContext context, @Nullable Object @Nullable [] arguments, int max);
}
