package org.pjo.internal.mapping.bind;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.mapping.ToManyAttribute;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.text.Suggestions;

/** Reads the four relationship annotations. */
final class Relationships {
    /** What one of them declares; {@code mappedBy} is empty on the owning side. */
    record Declared(
            boolean plural,
            boolean exclusive,
            Class<?> target,
            List<CascadeType> cascades,
            FetchType fetch,
            boolean optional,
            String mappedBy,
            boolean orphanRemoval) {}

    private Relationships() {}

    static @Nullable Declared declared(Annotations annotations) {
        for (Annotation annotation : annotations.all()) {
            if (annotation instanceof ManyToOne a) {
                return new Declared(
                        false, false, a.targetEntity(), List.of(a.cascade()), a.fetch(), a.optional(), "", false);
            } else if (annotation instanceof OneToOne a) {
                return new Declared(
                        false,
                        true,
                        a.targetEntity(),
                        List.of(a.cascade()),
                        a.fetch(),
                        a.optional(),
                        a.mappedBy(),
                        a.orphanRemoval());
            } else if (annotation instanceof OneToMany a) {
                return new Declared(
                        true,
                        true,
                        a.targetEntity(),
                        List.of(a.cascade()),
                        a.fetch(),
                        true,
                        a.mappedBy(),
                        a.orphanRemoval());
            } else if (annotation instanceof ManyToMany a) {
                return new Declared(
                        true, false, a.targetEntity(), List.of(a.cascade()), a.fetch(), true, a.mappedBy(), false);
            }
        }
        return null;
    }

    static Association.Relationship resolve(Binding binding, Place place, Declared declared, Class<?> implied) {
        Class<?> type = declared.target() == void.class ? implied : declared.target();
        EntityDraft target = binding.entities.get(type);
        if (target == null) {
            throw place.refuse(notAnEntity(binding, type));
        }
        if (!implied.isAssignableFrom(type) && !type.isAssignableFrom(implied)) {
            throw place.refuse("its targetEntity " + type.getName() + " is not a " + implied.getName() + ".");
        }
        Set<CascadeType> cascades = EnumSet.noneOf(CascadeType.class);
        cascades.addAll(declared.cascades());
        cascades.addAll(HibernateAnnotations.cascades(place.annotations()));
        if (cascades.contains(CascadeType.ALL)) {
            cascades.addAll(EnumSet.allOf(CascadeType.class));
            cascades.remove(CascadeType.ALL);
        }
        boolean orphanRemoval = declared.orphanRemoval() || HibernateAnnotations.deletesOrphans(place.annotations());
        if (orphanRemoval) {
            cascades.add(CascadeType.REMOVE);
        }
        if (binding.sources.cascadePersist()) {
            cascades.add(CascadeType.PERSIST);
        }
        return new Association.Relationship(
                target.mapping,
                declared.exclusive(),
                Collections.unmodifiableSet(cascades),
                orphanRemoval,
                declared.mappedBy().isBlank() ? null : declared.mappedBy().strip());
    }

    private static String notAnEntity(Binding binding, Class<?> type) {
        if (type == Object.class) {
            return "its target is unknown. Give the attribute a type argument, or set targetEntity.";
        }
        if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            return "a to-one attribute cannot be a collection. Use @OneToMany or @ManyToMany.";
        }
        return binding.sources.on(type).has(Entity.class)
                ? "its target " + type.getName() + " is not in this persistence unit. List that class in the unit."
                : "its target " + type.getName() + " is not an entity. Mark that class @Entity, or map the attribute"
                        + " as a value, with @Embedded or @ElementCollection.";
    }

    /** Returns the link of an inverse side: the owning side's, seen from the other end. */
    static Link inverse(Place place, Association.Relationship relationship, boolean plural) {
        EntityMapping target = relationship.target();
        EntityMapping source = place.draft().mapping;
        String path = Objects.requireNonNull(relationship.mappedBy());
        Attribute owner = target.attributeAt(path);
        if (owner == null) {
            throw place.refuse("it is mapped by '" + path + "', but " + target + " has no such attribute."
                    + Suggestions.didYouMean(path, target.attributeNames()));
        }
        // Hibernate lets a plain attribute that holds the id own the relationship.
        if (owner instanceof BasicAttribute basic
                && source.id().columns().size() == 1
                && (basic.type().naturalType().isInteger()
                        ? source.id().columns().get(0).definition().type().isInteger()
                        : basic.type().naturalType()
                                == source.id().columns().get(0).definition().type())) {
            Reference reference = new Reference(basic.columns(), source.table().primaryKey());
            reference.table().add(new MappedTable.ReferenceSpec("", reference, null));
            return new Link.TargetKey(reference);
        }
        if (!(owner instanceof Association association) || !sharesRows(association.target(), source)) {
            throw place.refuse("it is mapped by " + owner + ", which is not an association to " + source
                    + ". Name the attribute that refers back.");
        }
        if (association.relationship().mappedBy() != null) {
            throw place.refuse("both it and " + owner + " have mappedBy. Remove it from the owning side.");
        }
        if (association.link() instanceof Link.JoinRow row) {
            return new Link.JoinRow(row.table(), local(place, row.toTarget(), association.target()), row.toSource());
        }
        if (association.link() instanceof Link.SourceKey key) {
            return new Link.TargetKey(local(place, key.toTarget(), association.target()));
        }
        Reference toOwner = ((Link.TargetKey) association.link()).toSource();
        if (owner instanceof ToManyAttribute || plural) {
            throw place.refuse("it is mapped by " + owner + ", whose join column is in this entity's table."
                    + " Make the many-to-one the owning side, and put mappedBy on the one-to-many.");
        }
        return new Link.TargetKey(new Reference(toOwner.referenced(), toOwner.columns()));
    }

    private static boolean sharesRows(EntityMapping one, EntityMapping other) {
        return one.root() == other.root()
                || one.table().name().equalsIgnoreCase(other.table().name());
    }

    /** Returns a reference to this entity's own copy of the columns, which another entity on its table may map. */
    private static Reference local(Place place, Reference reference, EntityMapping target) {
        EntityMapping entity = place.draft().mapping;
        List<MappedColumn> referenced = new ArrayList<>();
        for (MappedColumn column : reference.referenced()) {
            MappedColumn own = target.root() == entity.root()
                    ? entity.local(column)
                    : entity.table().column(column.name());
            if (own == null) {
                throw place.refuse(
                        "its owning side refers to " + column + ", which " + entity + " does not map. Map it.");
            }
            referenced.add(own);
        }
        return new Reference(reference.columns(), referenced);
    }
}
