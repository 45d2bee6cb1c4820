package org.pjo.internal.query.api;

import java.util.concurrent.atomic.AtomicInteger;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.function.ForeignFunctions;
import org.pjo.internal.query.run.CompiledQuery;
import org.pjo.internal.query.run.QueryCompiler;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.store.internal.Store;

/** Compiles statements, and knows when the result has gone stale. */
final class Compilation {
    private final QueryCompiler compiler;
    private final Mapping mapping;
    private final Store store;
    private final AtomicInteger bindings = new AtomicInteger();

    /** A compiled statement, with the catalog and the binding of the mapping that it was made for. */
    record Stamped(CompiledQuery query, Object catalog, int binding) {}

    Compilation(Mapping mapping, Store store, ForeignFunctions functions, ClassLoader loader) {
        this.compiler = new QueryCompiler(
                mapping, functions, loader, (columns, values) -> new RowTuple(RowTuple.elements(columns), values));
        this.mapping = mapping;
        this.store = store;
    }

    boolean isEntity(Class<?> type) {
        return mapping.entity(type) != null;
    }

    @NotInlined
    Stamped compile(Statement statement) {
        // The stamp is read first, so that a change during the compilation is noticed at the next use.
        Object catalog = store.catalog();
        int binding = bindings.get();
        return new Stamped(compiler.compile(statement), catalog, binding);
    }

    boolean isCurrent(Stamped stamped) {
        return stamped.catalog() == store.catalog() && stamped.binding() == bindings.get();
    }

    void invalidate() {
        bindings.incrementAndGet();
    }
}
