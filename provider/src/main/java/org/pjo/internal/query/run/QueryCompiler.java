package org.pjo.internal.query.run;

import jakarta.persistence.Tuple;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.ResultColumn;

/** Prepares the statements of one unit. Thread-safe. */
public final class QueryCompiler {
    /**
     * Makes the compiler.
     *
     * @param loader finds the classes that a statement names
     * @param tuples makes the tuples that are nested in a select item
     */
    public QueryCompiler(
            Mapping mapping, ClassLoader loader, BiFunction<List<ResultColumn>, @Nullable Object[], Tuple> tuples) {}

    /** Resolves a statement, or throws {@code InvalidQueryException}. It is planned when it first runs. */
    public CompiledQuery compile(Statement statement) {
        throw new UnsupportedOperationException();
    }
}
