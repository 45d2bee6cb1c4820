package org.pjo.spring.library;

import com.querydsl.core.types.EntityPath;
import com.querydsl.core.types.dsl.PathBuilder;
import java.util.Optional;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.AuditorAware;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;
import org.springframework.data.querydsl.EntityPathResolver;
import org.springframework.util.StringUtils;

/** An application written for Hibernate, with nothing of PJO in its code or its settings. */
@SpringBootApplication
@EnableJpaAuditing
public class Library {
    @Bean
    AuditorAware<String> auditor() {
        return () -> Optional.of("librarian");
    }

    @Bean
    Journal journal() {
        return new Journal();
    }

    /** Stands in for generated Querydsl classes. */
    @Bean
    EntityPathResolver paths() {
        return new EntityPathResolver() {
            @Override
            public <T> EntityPath<T> createPath(Class<T> type) {
                return new PathBuilder<>(type, StringUtils.uncapitalize(type.getSimpleName()));
            }
        };
    }
}
