package org.pjo.spring;

import jakarta.persistence.spi.PersistenceProvider;
import org.jspecify.annotations.Nullable;
import org.pjo.spring.internal.transaction.PjoJpaDialect;
import org.pjo.spring.internal.unit.SpringProvider;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.orm.jpa.JpaDialect;
import org.springframework.orm.jpa.vendor.AbstractJpaVendorAdapter;

/**
 * Makes PJO the provider of a {@code LocalContainerEntityManagerFactoryBean}. If the adapter is itself a bean, entity
 * listeners and converters are beans too. The database and its platform are ignored; {@code showSql} logs each query.
 */
public class PjoJpaVendorAdapter extends AbstractJpaVendorAdapter implements BeanFactoryAware {
    private final JpaDialect dialect = new PjoJpaDialect();
    private @Nullable AutowireCapableBeanFactory beans;

    /** Makes an adapter that leaves stored data as it is. */
    public PjoJpaVendorAdapter() {}

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        beans = beanFactory instanceof AutowireCapableBeanFactory capable ? capable : null;
    }

    @Override
    public PersistenceProvider getPersistenceProvider() {
        return new SpringProvider(beans, isGenerateDdl(), isShowSql());
    }

    @Override
    public JpaDialect getJpaDialect() {
        return dialect;
    }
}
