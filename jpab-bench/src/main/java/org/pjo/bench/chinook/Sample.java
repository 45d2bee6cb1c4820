package org.pjo.bench.chinook;

import jakarta.persistence.Entity;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a workload needs to use Chinook's model without its script. */
public final class Sample {
    private Sample() {}

    /** Returns the names of the entity classes. */
    public static List<String> managedClasses() {
        return Stream.of(Shop.class.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .map(Class::getName)
                .sorted()
                .toList();
    }

    /** Returns a new genre with the id 1. */
    public static Object genre(String name) {
        return new Shop.Genre(new Script.Row(Map.of("genre_id", "1", "name", name)));
    }
}
