package org.pjo.sql.internal.query;

import jakarta.persistence.QueryHint;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.api.QueryOptions;

/** The hints, modes and page of a query. */
record QuerySettings(QueryOptions options, int first, int max) {
    static final QuerySettings DEFAULT = new QuerySettings(QueryOptions.DEFAULT, 0, Integer.MAX_VALUE);

    static QuerySettings of(QueryHint[] hints) {
        QuerySettings settings = DEFAULT;
        for (QueryHint hint : hints) {
            settings = settings.withHint(hint.name(), hint.value());
        }
        return settings;
    }

    QuerySettings with(QueryOptions changed) {
        return new QuerySettings(changed, first, max);
    }

    QuerySettings withHint(@Nullable String name, @Nullable Object value) {
        if (name == null) {
            throw new IllegalArgumentException("The name of a hint is null.");
        }
        return with(options.withHint(name, value));
    }

    QuerySettings withPage(int skipped, int most) {
        if (skipped < 0 || most < 0) {
            throw new IllegalArgumentException(
                    "The first result and the most results are zero or more, not " + Math.min(skipped, most) + ".");
        }
        return new QuerySettings(options, skipped, most);
    }
}
