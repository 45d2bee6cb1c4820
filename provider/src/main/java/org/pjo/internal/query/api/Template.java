package org.pjo.internal.query.api;

import jakarta.persistence.Parameter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.criteria.Translation;
import org.pjo.internal.query.tree.ParameterInfo;

/** What every query made from one text and result class, or from one criteria query, starts with. Immutable. */
final class Template {
    /** The argument of a parameter that has no value yet. */
    static final Object UNBOUND = new Object();

    private final Prepared prepared;
    private final Class<?> resultClass;
    private final RowShape shape;
    private final Map<Parameter<?>, Integer> slots;
    private final @Nullable Object[] arguments;

    private Template(
            Prepared prepared,
            Class<?> resultClass,
            RowShape shape,
            Map<Parameter<?>, Integer> slots,
            @Nullable Object[] arguments) {
        this.prepared = prepared;
        this.resultClass = resultClass;
        this.shape = shape;
        this.slots = slots;
        this.arguments = arguments;
    }

    @NotInlined
    static Template of(Prepared prepared, Class<?> resultClass) {
        Map<Parameter<?>, Integer> slots = new LinkedHashMap<>();
        for (ParameterInfo parameter : prepared.parameters()) {
            slots.put(new TextParameter<>(parameter.key(), parameter.type()), slots.size());
        }
        return new Template(prepared, resultClass, RowShape.of(prepared, resultClass), slots, unbound(prepared));
    }

    static Template of(Prepared prepared, Translation criteria) {
        Map<Parameter<?>, Integer> slots = new LinkedHashMap<>();
        criteria.parameters().forEach((parameter, key) -> slots.put(parameter, prepared.slot(key)));
        @Nullable Object[] arguments = unbound(prepared);
        criteria.values().forEach((key, value) -> arguments[prepared.slot(key)] = value);
        return new Template(prepared, criteria.resultType(), RowShape.of(prepared, criteria), slots, arguments);
    }

    private static @Nullable Object[] unbound(Prepared prepared) {
        @Nullable Object[] arguments = new Object[prepared.parameters().size()];
        Arrays.fill(arguments, UNBOUND);
        return arguments;
    }

    /** Returns the template of the same query with results of a class, or as they are if that is null. */
    Template as(@Nullable Class<?> type) {
        return type == null || type.isAssignableFrom(shape.type())
                ? this
                : new Template(prepared, type, RowShape.of(prepared, type), slots, arguments);
    }

    Prepared prepared() {
        return prepared;
    }

    Class<?> resultClass() {
        return resultClass;
    }

    RowShape shape() {
        return shape;
    }

    /** Returns the parameters that the application sees, each with its index among the arguments. */
    Map<Parameter<?>, Integer> slots() {
        return slots;
    }

    @Nullable
    Object[] newArguments() {
        return arguments.clone();
    }
}
