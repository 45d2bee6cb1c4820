package org.pjo.internal.query.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.query.run.CompiledQuery;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.ParameterInfo;
import org.pjo.internal.query.tree.ResultColumn;

/**
 * A valid statement, shared by all the queries that run it. It compiles itself again after a change to the schema,
 * which leaves its parameters and columns as they were, since those follow from the mapping.
 */
final class Prepared {
    private final Compilation compilation;
    private final Statement statement;
    private final @Nullable String text;
    private final List<ParameterInfo> parameters;
    private final List<ResultColumn> columns;
    private final boolean update;
    private final boolean repeatsEntities;
    private final Map<Object, Integer> slots = new HashMap<>();
    private final Map<Class<?>, Template> templates = new ConcurrentHashMap<>(2);
    private volatile Compilation.Stamped compiled;
    /** The template asked for last. It is immutable, so a race on it is harmless. */
    private @Nullable Template recent;

    @NotInlined
    Prepared(Compilation compilation, Statement statement, @Nullable String text) {
        this.compilation = compilation;
        this.statement = statement;
        this.text = text;
        try {
            this.compiled = compilation.compile(statement);
        } catch (InvalidQueryException e) {
            throw text == null ? e : e.in(text);
        }
        CompiledQuery query = compiled.query();
        this.parameters = query.parameters();
        this.columns = query.columns();
        this.update = query.isUpdate();
        this.repeatsEntities =
                columns.size() == 1 && compilation.isEntity(columns.get(0).type()) && mayRepeat(statement);
        for (ParameterInfo parameter : parameters) {
            slots.put(parameter.key(), slots.size());
        }
    }

    private static boolean mayRepeat(Statement statement) {
        if (!(statement instanceof Statement.Select select) || select.distinct()) {
            return false;
        }
        if (select.from().size() != 1 || !select.from().get(0).joins().isEmpty()) {
            return true;
        }
        String root = select.from().get(0).alias();
        return select.items().stream()
                .anyMatch(item ->
                        !(item.expr() instanceof Expr.Name name && name.name().equalsIgnoreCase(root)));
    }

    /** Tells whether each result is an entity, and one may come more than once. */
    boolean repeatsEntities() {
        return repeatsEntities;
    }

    CompiledQuery compiled() {
        Compilation.Stamped current = compiled;
        if (!compilation.isCurrent(current)) {
            current = compilation.compile(statement);
            compiled = current;
        }
        return current.query();
    }

    /** Returns the template of JPQL queries with a result class, or with none. */
    Template template(@Nullable Class<?> resultClass) {
        Class<?> wanted = resultClass == null ? Object.class : resultClass;
        Template template = recent;
        if (template == null || template.resultClass() != wanted) {
            template = templates.computeIfAbsent(wanted, type -> Template.of(this, type));
            recent = template;
        }
        return template;
    }

    /** Returns the index of a parameter among the arguments, or -1. */
    int slot(@Nullable Object key) {
        Integer slot = slots.get(key);
        return slot == null ? -1 : slot;
    }

    List<ParameterInfo> parameters() {
        return parameters;
    }

    List<ResultColumn> columns() {
        return columns;
    }

    @Nullable
    String text() {
        return text;
    }

    boolean isUpdate() {
        return update;
    }

    boolean isFrom(Compilation source) {
        return compilation == source;
    }

    /** Marks the transaction for a fault, and adds the statement's text to one that the planner found. */
    RuntimeException failure(QueryHost host, RuntimeException fault) {
        return host.context()
                .failure(text != null && fault instanceof InvalidQueryException invalid ? invalid.in(text) : fault);
    }

    /** Names the statement at the end of a sentence. */
    @Override
    public String toString() {
        int longest = 200;
        return text == null
                ? "the criteria query"
                : "\"" + (text.length() > longest ? text.substring(0, longest) + "..." : text) + '"';
    }
}
