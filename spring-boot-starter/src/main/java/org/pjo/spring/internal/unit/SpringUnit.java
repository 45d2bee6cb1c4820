package org.pjo.spring.internal.unit;

import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.Container;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.util.ClassUtils;

/** Spring, as one unit sees it. */
record SpringUnit(@Nullable AutowireCapableBeanFactory factory, DdlAuto schema, QueryWatch queries)
        implements Container {
    @Override
    public @Nullable Function<Class<?>, Object> beans() {
        AutowireCapableBeanFactory known = factory;
        return known == null ? null : type -> bean(known, type);
    }

    /** Returns the application's bean of exactly this class, or else makes one and injects what it asks for. */
    private static Object bean(AutowireCapableBeanFactory factory, Class<?> type) {
        Object existing = factory.getBeanProvider(type).getIfUnique();
        return existing != null && ClassUtils.getUserClass(existing) == type ? existing : factory.createBean(type);
    }

    /** Querydsl takes a factory for Hibernate's if one of its properties has that word in its name. */
    @Override
    public boolean shows(String property) {
        return !property.toLowerCase(Locale.ROOT).contains("hibernate");
    }

    @Override
    public boolean leavesSchemaAlone() {
        return schema == DdlAuto.NONE;
    }

    @Override
    public boolean dropsOnClose() {
        return schema == DdlAuto.CREATE_DROP;
    }

    @Override
    public boolean foldsEntities() {
        return true;
    }

    @Override
    public void queried(Object statement, long nanos) {
        queries.record(statement, nanos);
    }

    @Override
    public String toString() {
        return "Spring";
    }
}
