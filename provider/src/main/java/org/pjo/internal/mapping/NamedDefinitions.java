package org.pjo.internal.mapping;

import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.SqlResultSetMapping;
import java.util.Map;

/**
 * The queries, graphs and result mappings that a unit declares, by name. Those from XML are instances of the same
 * annotation types, and have already replaced annotated ones of their name.
 */
public record NamedDefinitions(
        Map<String, NamedQuery> queries,
        Map<String, NamedNativeQuery> nativeQueries,
        Map<String, NamedStoredProcedureQuery> storedProcedures,
        Map<String, SqlResultSetMapping> resultSetMappings,
        Map<String, Graph> graphs) {

    /** A named entity graph, with its name defaulted and the entity that declares it. */
    public record Graph(String name, EntityMapping entity, NamedEntityGraph definition) {}
}
