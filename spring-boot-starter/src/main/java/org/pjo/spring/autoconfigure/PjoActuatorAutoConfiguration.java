package org.pjo.spring.autoconfigure;

import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.persistence.EntityManagerFactory;
import java.util.Map;
import java.util.function.Supplier;
import org.pjo.spring.internal.actuator.HeapHealth;
import org.pjo.spring.internal.actuator.HeapMetrics;
import org.pjo.spring.internal.unit.HeapFacts;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Adds the health indicator {@code pjo} and the meters {@code pjo.*}, each if its library is present. */
@AutoConfiguration(after = PjoJpaAutoConfiguration.class)
@ConditionalOnBean(EntityManagerFactory.class)
public final class PjoActuatorAutoConfiguration {
    PjoActuatorAutoConfiguration() {}

    private static Supplier<Map<String, HeapFacts>> heaps(ListableBeanFactory beans) {
        return () -> HeapFacts.ofAll(beans.getBeansOfType(EntityManagerFactory.class));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnEnabledHealthIndicator.class)
    static class HealthConfiguration {
        @Bean
        @ConditionalOnEnabledHealthIndicator("pjo")
        @ConditionalOnMissingBean(name = "pjoHealthIndicator")
        HealthIndicator pjoHealthIndicator(ListableBeanFactory beans) {
            return new HeapHealth(heaps(beans));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static class MetricsConfiguration {
        @Bean
        MeterBinder pjoMetrics(ListableBeanFactory beans) {
            return new HeapMetrics(heaps(beans));
        }
    }
}
