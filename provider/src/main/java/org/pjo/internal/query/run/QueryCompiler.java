package org.pjo.internal.query.run;

import jakarta.persistence.Tuple;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.analysis.Analyzer;
import org.pjo.internal.query.function.ForeignFunctions;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.internal.query.tree.ResultColumn;

/** Prepares the statements of one unit. Thread-safe. */
public final class QueryCompiler {
    private final Analyzer analyzer;

    /**
     * Makes the compiler.
     *
     * @param loader finds the classes that a statement names
     * @param tuples makes the tuples that are nested in a select item
     */
    public QueryCompiler(
            Mapping mapping,
            ForeignFunctions functions,
            ClassLoader loader,
            BiFunction<List<ResultColumn>, @Nullable Object[], Tuple> tuples) {
        this.analyzer = new Analyzer(mapping, functions, loader, tuples);
    }

    /** Resolves a statement, or throws {@code InvalidQueryException}. It is planned when it first runs. */
    public CompiledQuery compile(Statement statement) {
        Resolved resolved = analyzer.resolve(statement);
        return resolved.command() instanceof Command.Select select
                ? new SelectQuery(resolved, select)
                : new BulkStatement(resolved);
    }
}
