package org.pjo.spring.autoconfigure;

import org.pjo.spring.internal.boot.JpaWanted;
import org.pjo.spring.internal.source.HeapDataSources;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

/** Points the application's data source at a heap. */
@AutoConfiguration
@Conditional(JpaWanted.class)
public final class PjoDataSourceAutoConfiguration {
    PjoDataSourceAutoConfiguration() {}

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static HeapDataSources pjoHeapDataSources(ConfigurableListableBeanFactory beans, Environment environment) {
        return new HeapDataSources(beans, environment);
    }
}
