package org.pjo.internal.query.api;

import jakarta.persistence.TypedQuery;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query whose table does not exist yet, and which is prepared when it is first used. Spring Data makes every query at
 * start to check it, which may be before a script has made the tables.
 */
final class WaitingQuery implements InvocationHandler {
    private final String text;
    private final Supplier<? extends TypedQuery<?>> maker;
    private @Nullable TypedQuery<?> query;

    private WaitingQuery(String text, Supplier<? extends TypedQuery<?>> maker) {
        this.text = text;
        this.maker = maker;
    }

    @SuppressWarnings("unchecked") // Every call goes to the maker's query.
    static <T> TypedQuery<T> of(String text, Supplier<TypedQuery<T>> maker) {
        return (TypedQuery<T>) Proxy.newProxyInstance(
                WaitingQuery.class.getClassLoader(),
                new Class<?>[] {TypedQuery.class, QueryText.class},
                new WaitingQuery(text, maker));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getDeclaringClass() == QueryText.class) {
            return text;
        }
        if (query == null) {
            query = maker.get();
        }
        try {
            return method.invoke(query, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }
}
