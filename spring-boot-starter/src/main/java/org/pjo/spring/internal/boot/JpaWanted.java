package org.pjo.spring.internal.boot;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationImportEvent;
import org.springframework.boot.autoconfigure.AutoConfigurationImportListener;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Fails where the application has turned JPA off by excluding Hibernate's auto-configuration. */
public final class JpaWanted implements ConfigurationCondition, AutoConfigurationImportListener, BeanFactoryAware {
    private static final String HIBERNATE =
            "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration";
    private static final String MARK = JpaWanted.class.getName() + ".excluded";

    private @Nullable BeanFactory beans;

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        beans = beanFactory;
    }

    /** Exclusions are told only to listeners, so one instance leaves a mark for the other to find. */
    @Override
    public void onAutoConfigurationImportEvent(AutoConfigurationImportEvent event) {
        if (event.getExclusions().contains(HIBERNATE)
                && beans instanceof SingletonBeanRegistry registry
                && !registry.containsSingleton(MARK)) {
            registry.registerSingleton(MARK, new Object());
        }
    }

    @Override
    public ConfigurationPhase getConfigurationPhase() {
        return ConfigurationPhase.PARSE_CONFIGURATION;
    }

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return context.getBeanFactory() == null || !context.getBeanFactory().containsSingleton(MARK);
    }
}
