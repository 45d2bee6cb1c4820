package org.pjo.spring;

import org.pjo.spring.internal.repository.HqlSelector;
import org.pjo.spring.internal.repository.TextExtractor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.data.jpa.repository.query.DefaultJpaQueryMethodFactory;
import org.springframework.data.jpa.repository.query.JpaQueryMethodFactory;
import org.springframework.data.jpa.repository.query.QueryEnhancerSelector.DefaultQueryEnhancerSelector;

/**
 * What Spring Data JPA does by itself only for the providers that it knows: it reads {@code @Query} as HQL, and pages
 * named queries. Spring Boot imports this; without Boot, import it beside {@code @EnableJpaRepositories}.
 */
@Configuration(proxyBeanMethods = false)
public class PjoRepositoryConfiguration {
    /** Makes the configuration. */
    public PjoRepositoryConfiguration() {}

    @Bean
    @Fallback
    DefaultQueryEnhancerSelector pjoQueryEnhancerSelector() {
        return new HqlSelector();
    }

    @Bean
    @Fallback
    JpaQueryMethodFactory pjoQueryMethodFactory() {
        return new DefaultJpaQueryMethodFactory(new TextExtractor());
    }
}
