package org.pjo.spring.internal.boot;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Turns off Spring Data's ahead-of-time JPA repositories, whose generator starts Hibernate. */
public final class NoGeneratedRepositories implements EnvironmentPostProcessor {
    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        environment
                .getPropertySources()
                .addLast(new MapPropertySource("pjoDefaults", Map.of("spring.aot.jpa.repositories.enabled", "false")));
    }
}
