package org.pjo.internal.mapping.bind;

import jakarta.persistence.AccessType;
import jakarta.persistence.Embeddable;
import jakarta.persistence.IdClass;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EmbeddableMapping;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.SuperclassMapping;
import org.pjo.internal.mapping.source.PersistentMember;

/** Describes mapped superclasses, and embeddables that no entity uses. Only the metamodel needs them. */
final class MetamodelClasses {
    private final Binding binding;
    private final AttributeBinder attributes;

    MetamodelClasses(Binding binding, AttributeBinder attributes) {
        this.binding = binding;
        this.attributes = attributes;
    }

    List<EmbeddableMapping> embeddables() {
        for (Class<?> type : binding.sources.classes()) {
            if (binding.sources.on(type).has(Embeddable.class) && !binding.embeddables.containsKey(type)) {
                binding.embeddables.put(type, alone(type));
            }
        }
        return List.copyOf(binding.embeddables.values());
    }

    List<SuperclassMapping> superclasses() {
        Map<Class<?>, ManagedMapping> users = new LinkedHashMap<>();
        List<ManagedMapping> managed = new ArrayList<>();
        binding.entities.values().forEach(entity -> managed.add(entity.mapping));
        managed.addAll(binding.embeddables.values());
        for (ManagedMapping user : managed) {
            superclassesOf(user.javaType()).forEach(type -> users.putIfAbsent(type, user));
        }
        for (Class<?> listed : binding.sources.classes()) {
            if (binding.sources.on(listed).has(MappedSuperclass.class)) {
                superclassesOf(listed).forEach(type -> users.computeIfAbsent(type, this::alone));
            }
        }
        List<SuperclassMapping> superclasses = new ArrayList<>();
        users.forEach((type, user) -> superclasses.add(describe(type, user)));
        return superclasses;
    }

    private Stream<Class<?>> superclassesOf(Class<?> type) {
        return binding.sources.lineage(type).stream()
                .filter(each ->
                        binding.sources.on(each).has(MappedSuperclass.class) && !binding.entities.containsKey(each));
    }

    private SuperclassMapping describe(Class<?> type, ManagedMapping user) {
        List<Attribute> own = user.attributes().stream()
                .filter(attribute -> attribute.declaringClass().isAssignableFrom(type))
                .toList();
        List<Attribute> ids = new ArrayList<>();
        BasicAttribute version = null;
        for (PersistentMember member : members(user.javaType())) {
            Attribute attribute = user.attribute(member.name());
            if (attribute != null && own.contains(attribute)) {
                if (IdBinder.isId(member)) {
                    ids.add(attribute);
                } else if (member.annotations().has(Version.class) && attribute instanceof BasicAttribute basic) {
                    version = basic;
                }
            }
        }
        Class<?> idClass = null;
        for (Class<?> each : binding.sources.lineage(type)) {
            IdClass declared = binding.sources.on(each).get(IdClass.class);
            idClass = declared == null ? idClass : declared.value();
        }
        return new SuperclassMapping(type, own, ids, idClass, version);
    }

    private List<PersistentMember> members(Class<?> type) {
        EntityDraft entity = binding.entities.get(type);
        if (entity != null) {
            return entity.members;
        }
        List<Class<?>> lineage = binding.sources.lineage(type);
        AccessType access = binding.sources.impliedAccess(lineage, AccessType.FIELD);
        List<PersistentMember> members = new ArrayList<>();
        lineage.forEach(
                each -> binding.sources.members(each, access).forEach(member -> EntityDraft.add(members, member, 0)));
        return members;
    }

    private EmbeddableMapping alone(Class<?> type) {
        EmbeddableMapping mapping = new EmbeddableMapping(type);
        MappedTable nowhere = binding.table(type.getSimpleName(), false);
        List<Attribute> bound = new ArrayList<>();
        for (PersistentMember member : members(type)) {
            try {
                bound.add(attributes.bind(
                        Place.top(null, mapping, bound.size(), member, Overrides.NONE, nowhere, Place.Role.STATE)));
            } catch (PersistenceException e) {
                // Nothing of this class is stored, and a type variable or a target may be settled only by a user.
                System.getLogger("org.pjo.mapping")
                        .log(System.Logger.Level.DEBUG, "The metamodel leaves out " + member, e);
            }
        }
        mapping.declare(bound);
        return mapping;
    }
}
