package org.pjo.bench.plan;

import org.jspecify.annotations.Nullable;

/** A JPA provider, with the way in which its entity classes are prepared. */
public enum Product {
    PJO_PLAIN("pjo-plain", "org.pjo.PjoPersistenceProvider", "PJO on plain classes"),
    PJO_ENHANCED("pjo-enhanced", "org.pjo.PjoPersistenceProvider", "PJO on classes enhanced by its agent"),
    HIBERNATE("hibernate", "org.hibernate.jpa.HibernatePersistenceProvider", "Hibernate on H2, plain classes"),
    ECLIPSELINK("eclipselink", "org.eclipse.persistence.jpa.PersistenceProvider", "EclipseLink on H2, woven"),
    DATANUCLEUS("datanucleus", "org.datanucleus.api.jakarta.PersistenceProviderImpl", "DataNucleus on H2, enhanced");

    private final String label;
    private final String providerClass;
    private final String description;

    Product(String label, String providerClass, String description) {
        this.label = label;
        this.providerClass = providerClass;
        this.description = description;
    }

    /** Returns the unit's provider line. */
    public String providerClass() {
        return providerClass;
    }

    /** Returns a few words for the report. */
    public String description() {
        return description;
    }

    /** Tells whether this is one of the providers that PJO is compared with. */
    public boolean isPeer() {
        return this != PJO_PLAIN && this != PJO_ENHANCED;
    }

    /** Returns the interface that the product's agent adds to an entity, or null if it runs without an agent. */
    public @Nullable String enhancementMarker() {
        return switch (this) {
            case PJO_PLAIN, HIBERNATE -> null;
            case PJO_ENHANCED, DATANUCLEUS -> "org.datanucleus.enhancement.Persistable";
            case ECLIPSELINK -> "org.eclipse.persistence.internal.weaving.PersistenceWeaved";
        };
    }

    /**
     * Returns how many batches one entity manager serves. DataNucleus keeps every query until its entity manager is
     * closed, and would run out of memory in a long phase.
     */
    public long batchesPerManager() {
        return this == DATANUCLEUS ? 500 : Long.MAX_VALUE;
    }

    @Override
    public String toString() {
        return label;
    }
}
