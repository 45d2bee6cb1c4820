package org.pjo.internal.query.analysis;

import jakarta.persistence.Tuple;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.function.ForeignFunctions;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Output;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.internal.query.tree.ResultColumn;

/** Resolves statements against one mapping. Thread-safe. */
public final class Analyzer {
    private final Mapping mapping;
    private final ForeignFunctions functions;
    private final ClassLoader loader;
    private final BiFunction<List<ResultColumn>, @Nullable Object[], Tuple> tuples;

    /** Takes the loader of the classes that statements name, and the maker of tuples. */
    public Analyzer(
            Mapping mapping,
            ForeignFunctions functions,
            ClassLoader loader,
            BiFunction<List<ResultColumn>, @Nullable Object[], Tuple> tuples) {
        this.mapping = mapping;
        this.functions = functions;
        this.loader = loader;
        this.tuples = tuples;
    }

    /** Resolves a statement, or throws an {@link InvalidQueryException} at its first fault. */
    public Resolved resolve(Statement statement) {
        Analysis analysis = new Analysis(mapping, functions, loader, tuples);
        Scope scope = new Scope(analysis, null);
        if (statement instanceof Statement.Update update) {
            Value.Entity target = target(scope, update.target(), update.alias(), update.where());
            return analysis.finish(Updates.resolve(scope, target, update));
        } else if (statement instanceof Statement.Delete delete) {
            return analysis.finish(
                    Deletes.resolve(scope, target(scope, delete.target(), delete.alias(), delete.where())));
        }
        Selection selection = Selects.resolve(analysis, null, (Statement.Query) statement, true);
        Output output = Outputs.of(selection.row(), analysis);
        List<ResultColumn> columns = selection.items().stream()
                .map(item -> new ResultColumn(item.alias(), item.value().javaType()))
                .toList();
        return analysis.finish(new Command.Select(selection.query(), output, columns, Outputs.rowsOf(output)));
    }

    private static Value.Entity target(
            Scope scope, From.Source.Entity source, @Nullable String alias, @Nullable Expr where) {
        FromClause.declare(scope, List.of(new From(source, alias, List.of(), source.span())));
        if (where != null) {
            scope.group.conditions().add(Predicates.condition(scope, where));
        }
        return (Value.Entity) scope.roots.get(0).value();
    }
}
