package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.PersistenceException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pjo.testing.Units;

/** A mapping that cannot work stops the start, and says where and how to mend it. */
class BadMappingTest {
    static Stream<Class<?>> mistakes() {
        return Stream.of(BadMappings.class.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(BadMappings.Refused.class));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void theStartIsRefused(Class<?> mistake) {
        assertThatThrownBy(() -> Units.open(BadMappings.Target.class, mistake).close(), mistake.getSimpleName())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining(mistake.getSimpleName())
                .hasMessageContainingAll(
                        mistake.getAnnotation(BadMappings.Refused.class).value());
    }
}
