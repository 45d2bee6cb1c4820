package org.pjo.internal.mapping.bind;

import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.mapping.source.Sources;
import org.pjo.internal.unit.Unit;

/** Reads a unit's annotations and mapping files into its {@link Mapping}. */
public final class MappingReader {
    private final Binding binding;
    private final Map<String, Class<?>> names = new HashMap<>();

    private MappingReader(Binding binding) {
        this.binding = binding;
    }

    /** Reads a unit, making listeners and converters by their constructors. */
    public static Mapping read(Unit unit) {
        return read(unit, null);
    }

    /**
     * Reads a unit. An unusable mapping is a {@link PersistenceException} that names the class, attribute and fix.
     *
     * @param beans makes listeners and converters when they are first needed; null to use their constructors
     */
    public static Mapping read(Unit unit, @Nullable Function<Class<?>, Object> beans) {
        Sources sources = new Sources(unit.classes(), unit.mappingFiles(), unit.classLoader());
        return new MappingReader(new Binding(sources, unit.settings(), beans)).complete(unit);
    }

    private Mapping complete(Unit unit) {
        for (Class<?> listed : binding.sources.classes()) {
            if (binding.sources.on(listed).has(Entity.class)) {
                draft(listed);
            } else if (binding.sources.on(listed).named("javax.persistence.Entity") != null) {
                throw Binding.refuse(listed, "it uses javax.persistence. Import jakarta.persistence instead.");
            }
        }
        EntityBinder entities = new EntityBinder(binding);
        entities.bindAll();
        MetamodelClasses others = new MetamodelClasses(binding, entities.attributes());
        return new Mapping(
                binding.entities.values().stream().map(draft -> draft.mapping).toList(),
                others.embeddables(),
                others.superclasses(),
                binding.tables,
                NamedDefinitionReader.read(binding),
                EvolutionReader.read(binding, unit));
    }

    private EntityDraft draft(Class<?> type) {
        EntityDraft known = binding.entities.get(type);
        if (known != null) {
            return known;
        }
        if (type.isInterface() || type.isEnum() || type.isRecord()) {
            throw Binding.refuse(type, "an entity must be a class, not an interface, an enum or a record.");
        }
        if (!Modifier.isAbstract(type.getModifiers())) {
            EntityBinder.requireConstructor(type);
        }
        Sources sources = binding.sources;
        EntityDraft parent = null;
        InheritanceType strategy = InheritanceType.SINGLE_TABLE;
        for (Class<?> each : sources.lineage(type)) {
            Inheritance declared = sources.on(each).get(Inheritance.class);
            if (parent == null && declared != null) {
                strategy = declared.strategy();
            } else if (parent != null
                    && declared != null
                    && declared.strategy() != strategy
                    && declared.strategy() != InheritanceType.SINGLE_TABLE) {
                throw Binding.refuse(
                        each,
                        "it asks for " + declared.strategy() + ", but a hierarchy has one strategy, and that of "
                                + parent.mapping.root() + " is " + strategy + ". Move @Inheritance to that class.");
            }
            if (each != type && sources.on(each).has(Entity.class)) {
                parent = draft(each);
            }
        }
        String declared =
                Objects.requireNonNull(sources.on(type).get(Entity.class)).name();
        String name = declared.isBlank() ? type.getSimpleName() : declared;
        Class<?> namesake = names.put(name, type);
        if (namesake != null) {
            throw Binding.refuse(
                    type,
                    namesake.getName() + " has the same entity name, '" + name
                            + "'. Give one of them another with @Entity(name = ...).");
        }
        EntityMapping mapping = new EntityMapping(
                type, name, binding.entities.size(), parent == null ? null : parent.mapping, strategy);
        EntityDraft draft = new EntityDraft(mapping, parent, sources);
        binding.entities.put(type, draft);
        return draft;
    }
}
