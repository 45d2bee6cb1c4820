package org.pjo.spring.internal.repository;

import jakarta.persistence.Query;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.api.QueryText;
import org.pjo.sql.internal.query.NativeQuery;
import org.springframework.data.jpa.provider.QueryExtractor;

/** Gives Spring Data the text of a named query, from which it derives the count of a page. */
public final class TextExtractor implements QueryExtractor {
    @Override
    public boolean canExtractQuery() {
        return true;
    }

    @Override
    public @Nullable String extractQueryString(Object query) {
        Object target = target(query);
        if (target instanceof QueryText jpql) {
            return jpql.text();
        }
        return target instanceof NativeQuery sql ? sql.toString() : null;
    }

    @Override
    public boolean isNativeQuery(Object query) {
        return target(query) instanceof NativeQuery;
    }

    /** Spring's proxy gives its target for null. */
    private static Object target(Object query) {
        return query instanceof Query proxy && !(query instanceof QueryText) && Proxy.isProxyClass(query.getClass())
                ? proxy.unwrap(null)
                : query;
    }
}
