package org.pjo.internal.query.analysis;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.text.Suggestions;

/** Finds what a name means: an alias, an attribute without a qualifier, an entity type or a Java constant. */
final class Names {
    /** The clocks of HQL whose names an attribute may have too. */
    private static final Map<String, String> CLOCKS = Map.of("instant", "current_instant", "sysdate", "local_datetime");

    private Names() {}

    static Value resolve(Scope scope, Expr.Name name) {
        Variable variable = variable(scope, name.name());
        if (variable != null) {
            return variable.value();
        }
        Variable owner = ownerOf(scope, name);
        if (owner != null) {
            return Paths.step(scope, owner.value(), name.name(), name.span());
        }
        Value result = scope.selecting ? null : scope.resultVariables.get(name.name());
        if (result != null) {
            return result;
        }
        EntityMapping entity = scope.analysis.findEntity(name.name());
        String clock = entity == null ? CLOCKS.get(name.name()) : null;
        if (clock != null) {
            return Calls.function(scope, new Expr.Call(clock, List.of(), name.span()));
        }
        return entity == null
                ? new Value.Unknown(name.name(), () -> unknown(scope, name))
                : EntityTypes.literal(entity, scope.analysis.mapping);
    }

    static @Nullable Variable variable(Scope scope, String name) {
        Variable variable = scope.variable(name);
        return variable == null && name.equalsIgnoreCase("this") && scope.roots.size() == 1
                ? scope.roots.get(0)
                : variable;
    }

    /** Returns the nearest variable that has an attribute of this name. */
    static @Nullable Variable ownerOf(Scope scope, Expr.Name name) {
        for (Scope level = scope; level != null; level = level.parent) {
            for (List<Variable> variables : List.of(level.roots, level.joined)) {
                List<Variable> owners = variables.stream()
                        .filter(variable ->
                                Paths.attributeNames(variable.value()).contains(name.name()))
                        .toList();
                if (owners.size() == 1) {
                    return owners.get(0);
                } else if (owners.size() > 1 && !scope.resultVariables.containsKey(name.name())) {
                    throw new InvalidQueryException(
                            "More than one entity of this query has an attribute '" + name.name()
                                    + "'. Put an alias in front of it.",
                            name.span());
                }
            }
        }
        return null;
    }

    /** Continues a name that means nothing so far, and may turn out to be qualified by a package. */
    static Value qualified(Scope scope, Value.Unknown start, Expr.Attribute step) {
        String name = start.name() + '.' + step.name();
        EntityMapping entity = scope.analysis.findEntity(name);
        if (entity != null) {
            return EntityTypes.literal(entity, scope.analysis.mapping);
        }
        Class<?> owner = scope.analysis.findClass(start.name());
        if (owner == null) {
            return new Value.Unknown(name, start.fault());
        }
        List<String> constants = new ArrayList<>();
        for (java.lang.reflect.Field field : owner.getFields()) {
            if (Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers())) {
                if (field.getName().equals(step.name())) {
                    return constant(field, step.span());
                }
                constants.add(field.getName());
            }
        }
        return new Value.Unknown(
                name,
                () -> new InvalidQueryException(
                        owner.getSimpleName() + " has no constant '" + step.name() + "'."
                                + Suggestions.didYouMean(step.name(), constants),
                        step.span()));
    }

    private static Value constant(java.lang.reflect.Field field, Span span) {
        try {
            field.trySetAccessible();
            return new Value.Open(new Term.Constant(field.get(null)), Types.boxed(field.getType()), null);
        } catch (IllegalAccessException e) {
            throw new InvalidQueryException(
                    "Cannot read the constant " + field.getName() + ": " + e.getMessage(), span);
        }
    }

    /** Returns the constant of an enum that a name stands for, with or without the enum's simple name. */
    static Value.Open enumConstant(Value.Unknown unknown, Class<?> type) {
        for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
            String name = ((Enum<?>) constant).name();
            if (unknown.name().equals(name) || unknown.name().equals(type.getSimpleName() + '.' + name)) {
                return new Value.Open(new Term.Constant(constant), type, null);
            }
        }
        InvalidQueryException fault = unknown.fault().get();
        List<String> constants = type.isEnum()
                ? Stream.of(type.getEnumConstants())
                        .map(constant -> ((Enum<?>) constant).name())
                        .toList()
                : List.of();
        String suggestion = Suggestions.didYouMean(unknown.name(), constants);
        throw suggestion.isEmpty()
                ? fault
                : new InvalidQueryException(
                        type.getSimpleName() + " has no constant '" + unknown.name() + "'." + suggestion, fault.span());
    }

    private static InvalidQueryException unknown(Scope scope, Expr.Name name) {
        List<String> known = new ArrayList<>(scope.selecting ? List.of() : scope.resultVariables.keySet());
        for (Scope level = scope; level != null; level = level.parent) {
            known.addAll(level.aliases.keySet());
            level.roots.forEach(root -> known.addAll(Paths.attributeNames(root.value())));
        }
        return new InvalidQueryException(
                "There is no alias or attribute '" + name.name() + "' here."
                        + Suggestions.didYouMean(name.name(), known),
                name.span());
    }
}
