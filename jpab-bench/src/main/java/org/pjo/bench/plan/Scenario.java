package org.pjo.bench.plan;

import java.util.List;
import java.util.Locale;

/** The six tests. Entities are given by name, so that none is loaded before its provider's agent is ready. */
public enum Scenario {
    BASIC,
    COLLECTION,
    INHERITANCE,
    INDEX,
    GRAPH,
    MULTITHREADING;

    /** Returns the names of the unit's managed classes. The last is the one that has instances. */
    public List<String> managedClasses() {
        List<String> simpleNames = switch (this) {
            case BASIC, MULTITHREADING -> List.of("AbstractPerson", "Person");
            case COLLECTION -> List.of("AbstractPerson", "CollectionPerson");
            case INHERITANCE -> List.of("NamedPerson", "ContactPerson", "ExtendedPerson");
            case INDEX -> List.of("AbstractPerson", "IndexedPerson");
            case GRAPH -> List.of("Node");
        };
        return simpleNames.stream().map(name -> "org.pjo.bench.model." + name).toList();
    }

    /** Returns the entities in one batch. */
    public int entities(BatchSize size) {
        if (size == BatchSize.LARGE) {
            return 5000;
        }
        return this == GRAPH ? 100 : 5;
    }

    /** Returns how many threads work at once. */
    public int threads() {
        return this == MULTITHREADING ? 5 : 1;
    }

    /** Tells whether the test has this phase. */
    public boolean has(Phase phase) {
        return this != GRAPH || phase != Phase.QUERY;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
