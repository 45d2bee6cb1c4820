package org.pjo.bench.breakdown;

import java.util.Locale;
import java.util.Optional;

/** Whose code a sample was taken in. The JDK and other libraries count for the layer that called them. */
public enum Layer {
    /** The benchmark and its entities. */
    APPLICATION,
    /** The persistence context, mapping and JPQL; for PJO also the operators of a query. */
    PROVIDER,
    /** DataNucleus's module for relational databases, which makes statements, binds them and reads their results. */
    SQL,
    /** PJO's store and heap, or H2. */
    STORE;

    /** Returns the layer of a method, unless it is a library's. */
    static Optional<Layer> of(String className, String method) {
        if (className.startsWith("org.pjo.bench.")) {
            boolean generated = className.contains("$$Pjo") || method.startsWith("dn") || method.contains("$pjo");
            return Optional.of(generated ? PROVIDER : APPLICATION);
        }
        if (className.startsWith("org.pjo.store.")
                || className.startsWith("org.pjo.heap.")
                || className.startsWith("org.h2.")) {
            return Optional.of(STORE);
        }
        if (className.startsWith("org.datanucleus.store.rdbms.")) {
            return Optional.of(SQL);
        }
        return className.startsWith("org.pjo.") || className.startsWith("org.datanucleus.")
                ? Optional.of(PROVIDER)
                : Optional.empty();
    }

    @Override
    public String toString() {
        return this == SQL ? "making SQL" : name().toLowerCase(Locale.ROOT);
    }
}
