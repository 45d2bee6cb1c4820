package org.pjo.spring.internal.repository;

import org.springframework.data.jpa.repository.query.QueryEnhancerFactories;
import org.springframework.data.jpa.repository.query.QueryEnhancerSelector.DefaultQueryEnhancerSelector;

/**
 * Picks Spring Data's HQL parser, since its JPQL one rejects {@code count(*)}, {@code limit} and {@code year(x)}.
 * Repositories look for a bean of the default selector's class.
 */
public final class HqlSelector extends DefaultQueryEnhancerSelector {
    public HqlSelector() {
        super(DEFAULT_NATIVE, QueryEnhancerFactories.hql());
    }
}
