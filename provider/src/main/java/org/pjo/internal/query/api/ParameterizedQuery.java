package org.pjo.internal.query.api;

import jakarta.persistence.Parameter;
import jakarta.persistence.TemporalType;
import jakarta.persistence.TypedQuery;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;

/**
 * The part of a query that takes and shows its arguments.
 *
 * <p>A failure marks the transaction for rollback, except where the specification says otherwise and except for binding
 * a parameter that the query does not have: Spring Data tries that on count queries, and carries on.
 */
@SuppressWarnings("deprecation") // The overloads that take a TemporalType must still work.
abstract class ParameterizedQuery<T> implements TypedQuery<T> {
    final QueryHost host;
    final Template template;
    final Arguments arguments;

    ParameterizedQuery(QueryHost host, Template template) {
        this.host = host;
        this.template = template;
        this.arguments = new Arguments(template);
    }

    final RuntimeException failure(RuntimeException cause) {
        return template.prepared().failure(host, cause);
    }

    final void requireOpen() {
        if (!host.isOpen()) {
            throw new IllegalStateException("The entity manager of this query is closed.");
        }
    }

    /** Like {@link #requireOpen}, for a method whose failure marks the transaction. */
    final void checkOpen() {
        try {
            requireOpen();
        } catch (IllegalStateException e) {
            throw failure(e);
        }
    }

    @Override
    public <P> TypedQuery<T> setParameter(Parameter<P> param, P value) {
        checkOpen();
        return bind(arguments.slotOf(param), value, null);
    }

    @Override
    public TypedQuery<T> setParameter(Parameter<Calendar> param, Calendar value, TemporalType temporalType) {
        checkOpen();
        return bind(arguments.slotOf(param), value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(Parameter<Date> param, Date value, TemporalType temporalType) {
        checkOpen();
        return bind(arguments.slotOf(param), value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(String name, Object value) {
        return bindKey(name, value, null);
    }

    @Override
    public TypedQuery<T> setParameter(String name, Calendar value, TemporalType temporalType) {
        return bindKey(name, value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(String name, Date value, TemporalType temporalType) {
        return bindKey(name, value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(int position, Object value) {
        return bindKey(position, value, null);
    }

    @Override
    public TypedQuery<T> setParameter(int position, Calendar value, TemporalType temporalType) {
        return bindKey(position, value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(int position, Date value, TemporalType temporalType) {
        return bindKey(position, value, temporalType);
    }

    @NotInlined
    private TypedQuery<T> bindKey(Object key, @Nullable Object value, @Nullable TemporalType temporalType) {
        checkOpen();
        return bind(arguments.slot(key), value, temporalType);
    }

    private TypedQuery<T> bind(int slot, @Nullable Object value, @Nullable TemporalType temporalType) {
        try {
            arguments.set(slot, value, temporalType);
            return this;
        } catch (IllegalArgumentException e) {
            throw failure(e);
        }
    }

    @Override
    public Set<Parameter<?>> getParameters() {
        requireOpen();
        return new LinkedHashSet<>(template.slots().keySet());
    }

    @Override
    public Parameter<?> getParameter(String name) {
        requireOpen();
        return arguments.parameter(arguments.slot(name));
    }

    @Override
    public <P> Parameter<P> getParameter(String name, Class<P> type) {
        requireOpen();
        return arguments.parameter(arguments.slot(name), type);
    }

    @Override
    public Parameter<?> getParameter(int position) {
        requireOpen();
        return arguments.parameter(arguments.slot(position));
    }

    @Override
    public <P> Parameter<P> getParameter(int position, Class<P> type) {
        requireOpen();
        return arguments.parameter(arguments.slot(position), type);
    }

    @Override
    public boolean isBound(Parameter<?> param) {
        checkOpen();
        return arguments.isBound(param);
    }

    @Override
    @SuppressWarnings("unchecked") // It is the value that was set for this parameter.
    public <P> @Nullable P getParameterValue(Parameter<P> param) {
        requireOpen();
        return (P) arguments.get(arguments.slotOf(param));
    }

    @Override
    public @Nullable Object getParameterValue(String name) {
        requireOpen();
        return arguments.get(arguments.slot(name));
    }

    @Override
    public @Nullable Object getParameterValue(int position) {
        requireOpen();
        return arguments.get(arguments.slot(position));
    }
}
