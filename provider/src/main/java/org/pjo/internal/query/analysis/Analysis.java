package org.pjo.internal.query.analysis;

import jakarta.persistence.Tuple;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.function.ForeignFunctions;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Output;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.internal.query.tree.ResultColumn;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.text.Suggestions;
import org.pjo.store.internal.catalog.Table;

/** What all parts of one statement's analysis share. */
final class Analysis {
    final Mapping mapping;
    final ForeignFunctions functions;
    final ClassLoader loader;
    final BiFunction<List<ResultColumn>, @Nullable Object[], Tuple> tuples;
    private final Map<Object, ParameterUses> parameters = new LinkedHashMap<>();
    private final Map<EntityRows, List<Output.Fetch>> fetches = new HashMap<>();
    private final Map<Term, Range> holders = new HashMap<>();
    private int slots = Dependencies.CHANCE + 1;

    Analysis(
            Mapping mapping,
            ForeignFunctions functions,
            ClassLoader loader,
            BiFunction<List<ResultColumn>, @Nullable Object[], Tuple> tuples) {
        this.mapping = mapping;
        this.functions = functions;
        this.loader = loader;
        this.tuples = tuples;
    }

    Range range(String label, List<Table> tables, Range.@Nullable Derived derived) {
        return new Range(slots++, label, tables, derived);
    }

    /** Returns the range that holds a term's value. Equal terms share one, so that what is made of them is equal. */
    Range holder(Term term) {
        return holders.computeIfAbsent(term, absent -> range("value" + (holders.size() + 1), List.of(), null));
    }

    ParameterUses parameter(Object key) {
        return parameters.computeIfAbsent(key, absent -> new ParameterUses(key, parameters.size()));
    }

    /** Notes that a variable is selected, so that its fetch joins apply. */
    void select(Variable variable) {
        if (!variable.fetches().isEmpty() && variable.value() instanceof Value.Entity entity) {
            fetches.put(entity.rows().get(), variable.fetches());
        }
    }

    List<Output.Fetch> fetches(EntityRows entity) {
        return fetches.getOrDefault(entity, List.of());
    }

    Resolved finish(Command command) {
        return new Resolved(
                command, parameters.values().stream().map(ParameterUses::info).toList(), slots);
    }

    /** Finds an entity by its name or by that of its class. */
    @Nullable
    EntityMapping findEntity(String name) {
        EntityMapping named = mapping.entity(name);
        if (named != null || name.indexOf('.') < 0) {
            return named;
        }
        for (EntityMapping entity : mapping.entities()) {
            if (name.equals(entity.javaType().getName())
                    || name.equals(entity.javaType().getCanonicalName())) {
                return entity;
            }
        }
        return null;
    }

    EntityMapping entity(From.Source.Entity source) {
        EntityMapping entity = source.type() == null ? findEntity(source.name()) : mapping.entity(source.type());
        if (entity == null) {
            throw new InvalidQueryException(
                    "There is no entity '" + source.name() + "'."
                            + Suggestions.didYouMean(source.name(), mapping.entityNames()),
                    source.span());
        }
        return entity;
    }

    /** Finds a class by a name in which a nested class follows a dot or a dollar sign. */
    @Nullable
    Class<?> findClass(String name) {
        String candidate = name;
        while (true) {
            try {
                return Class.forName(candidate, false, loader);
            } catch (ClassNotFoundException | NoClassDefFoundError e) {
                int dot = candidate.lastIndexOf('.');
                if (dot < 0) {
                    return null;
                }
                candidate = candidate.substring(0, dot) + '$' + candidate.substring(dot + 1);
            }
        }
    }
}
