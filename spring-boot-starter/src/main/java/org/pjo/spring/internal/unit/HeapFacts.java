package org.pjo.spring.internal.unit;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManagerFactory;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.pjo.heap.Durability;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.Settings;
import org.pjo.store.internal.Store;

/**
 * What there is to tell of a started unit's heap.
 *
 * @param durability {@code sync}, {@code process} or {@code volatile}
 */
public record HeapFacts(Store store, String durability, QueryWatch queries) {
    private static final String VOLATILE = "volatile";

    /** Returns the facts of those factories that {@link SpringProvider} started, by the names of their beans. */
    public static Map<String, HeapFacts> ofAll(Map<String, EntityManagerFactory> factories) {
        Map<String, HeapFacts> heaps = new TreeMap<>();
        factories.forEach((name, factory) -> {
            if (factory.getProperties().get(Container.SETTING) instanceof SpringUnit) {
                heaps.put(name, of(factory));
            }
        });
        return heaps;
    }

    static HeapFacts of(EntityManagerFactory factory) {
        Settings settings = Settings.of(factory.getProperties());
        Store store = factory.unwrap(Store.class);
        String durability = store.location().startsWith("mem:")
                ? VOLATILE
                : settings.choice(Settings.DURABILITY, Durability.SYNC).name().toLowerCase(Locale.ROOT);
        return new HeapFacts(store, durability, ((SpringUnit) requireNonNull(Container.of(settings))).queries());
    }

    public String location() {
        return store.location();
    }

    boolean isVolatile() {
        return durability.equals(VOLATILE);
    }
}
