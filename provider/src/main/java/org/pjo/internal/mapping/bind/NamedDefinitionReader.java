package org.pjo.internal.mapping.bind;

import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.SqlResultSetMapping;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.NamedDefinitions;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.mapping.source.Sources;

/** Collects the unit's named queries, graphs and result mappings. XML replaces an annotation of the same name. */
final class NamedDefinitionReader {
    private final Map<String, Annotation> queries = new LinkedHashMap<>();
    private final Map<String, Annotation> procedures = new LinkedHashMap<>();
    private final Map<String, Annotation> resultMappings = new LinkedHashMap<>();
    private final Map<String, Annotation> graphs = new LinkedHashMap<>();
    private final Map<String, NamedDefinitions.Graph> ownedGraphs = new LinkedHashMap<>();

    private NamedDefinitionReader() {}

    static NamedDefinitions read(Binding binding) {
        NamedDefinitionReader reader = new NamedDefinitionReader();
        Set<Class<?>> classes = new LinkedHashSet<>(binding.sources.classes());
        binding.entities.values().forEach(entity -> classes.addAll(entity.lineage));
        reader.collect(binding.sources.globals(), "the mapping files", null);
        for (Class<?> type : classes) {
            EntityDraft entity = binding.entities.get(type);
            reader.collect(binding.sources.on(type), type, entity == null ? null : entity.mapping);
        }
        return new NamedDefinitions(
                only(reader.queries, NamedQuery.class),
                only(reader.queries, NamedNativeQuery.class),
                only(reader.procedures, NamedStoredProcedureQuery.class),
                only(reader.resultMappings, SqlResultSetMapping.class),
                Collections.unmodifiableMap(reader.ownedGraphs));
    }

    private void collect(Annotations annotations, Object where, @Nullable EntityMapping entity) {
        for (Annotation annotation : annotations.all()) {
            if (annotation instanceof NamedQuery query) {
                put(queries, query.name(), query, where);
            } else if (annotation instanceof NamedNativeQuery query) {
                put(queries, query.name(), query, where);
            } else if (annotation instanceof NamedStoredProcedureQuery query) {
                put(procedures, query.name(), query, where);
            } else if (annotation instanceof SqlResultSetMapping mapping) {
                put(resultMappings, mapping.name(), mapping, where);
            } else if (annotation instanceof NamedEntityGraph graph && entity != null) {
                String name = graph.name().isEmpty() ? entity.name() : graph.name();
                if (put(graphs, name, graph, where)) {
                    ownedGraphs.put(name, new NamedDefinitions.Graph(name, entity, graph));
                }
            }
        }
    }

    /** Tells whether the definition is now the one in force. */
    private static boolean put(Map<String, Annotation> definitions, String name, Annotation definition, Object where) {
        Annotation earlier = definitions.get(name);
        if (earlier != null && Sources.isFromXml(earlier) == Sources.isFromXml(definition)) {
            if (!Sources.isFromXml(earlier) && earlier.equals(definition)) {
                return false;
            }
            throw Binding.refuse(
                    where,
                    "the unit has two @" + definition.annotationType().getSimpleName() + " definitions named '" + name
                            + "'. Rename one.");
        }
        boolean wins = earlier == null || Sources.isFromXml(definition);
        if (wins) {
            definitions.put(name, definition);
        }
        return wins;
    }

    private static <A> Map<String, A> only(Map<String, Annotation> definitions, Class<A> type) {
        Map<String, A> found = new LinkedHashMap<>();
        definitions.forEach((name, definition) -> {
            if (type.isInstance(definition)) {
                found.put(name, type.cast(definition));
            }
        });
        return Collections.unmodifiableMap(found);
    }
}
