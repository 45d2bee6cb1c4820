package org.pjo.internal.mapping.bind;

import jakarta.persistence.AccessType;
import jakarta.persistence.IdClass;
import jakarta.persistence.InheritanceType;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.mapping.source.PersistentMember;
import org.pjo.internal.mapping.source.Sources;

/** An entity while it is being bound. */
final class EntityDraft {
    final EntityMapping mapping;
    final @Nullable EntityDraft parent;
    final Annotations annotations;
    /** The class and its managed superclasses, topmost first. */
    final List<Class<?>> lineage;

    final AccessType access;
    /** Every persistent member, in the order of the state array. */
    final List<PersistentMember> members = new ArrayList<>();
    /** The attributes bound so far, by name. */
    final Map<String, Attribute> attributes = new HashMap<>();
    /** The id columns that {@code MapsId} associations made, by the path of the basic attribute that shares each. */
    final Map<String, MappedColumn> derivedColumns = new HashMap<>();

    boolean identifying;
    boolean identified;

    EntityDraft(EntityMapping mapping, @Nullable EntityDraft parent, Sources sources) {
        this.mapping = mapping;
        this.parent = parent;
        this.annotations = sources.on(mapping.javaType());
        this.lineage = sources.lineage(mapping.javaType());
        this.access = sources.impliedAccess(lineage, AccessType.FIELD);
        if (parent != null) {
            members.addAll(parent.members);
        }
        int inherited = members.size();
        for (Class<?> type : ownClasses()) {
            for (PersistentMember member : sources.members(type, access)) {
                add(members, member, inherited);
            }
        }
        IdClass idClass = inherited(IdClass.class, sources);
        if (idClass != null) {
            members.replaceAll(member -> IdClassAnnotations.lend(sources, idClass.value(), member));
        }
    }

    /** Adds a member, which may redeclare an earlier one. The first {@code fixed} belong to another entity. */
    static void add(List<PersistentMember> members, PersistentMember member, int fixed) {
        for (int i = 0; i < members.size(); i++) {
            if (!members.get(i).name().equals(member.name())) {
                continue;
            }
            boolean field = member.access() == AccessType.FIELD;
            if (field && i < fixed && members.get(i).access() == AccessType.FIELD) {
                throw Binding.refuse(member, "it hides " + members.get(i) + ". Rename or remove one of the two.");
            }
            PersistentMember earlier = members.get(i);
            if (i >= fixed && member.annotations().hasStandard()) {
                members.set(i, member);
            } else if (field && earlier.access() == AccessType.FIELD) {
                // The class's own code uses this field, which is mapped as the one that it hides.
                members.set(
                        i,
                        new PersistentMember(
                                member.name(),
                                member.member(),
                                null,
                                member.annotations().plus(earlier.annotations().all())));
            }
            return;
        }
        members.add(member);
    }

    /** Returns the class and the mapped superclasses below its parent entity, topmost first. */
    List<Class<?>> ownClasses() {
        return lineage.subList(parent == null ? 0 : parent.lineage.size(), lineage.size());
    }

    /** Tells whether the entity maps inherited attributes itself: it is a root, or has a table of its own for all. */
    boolean standsAlone() {
        return parent == null || mapping.inheritance() == InheritanceType.TABLE_PER_CLASS;
    }

    /** Returns the topmost entity that has the member at this index. */
    EntityDraft declarerOf(int index) {
        return parent != null && index < parent.members.size() ? parent.declarerOf(index) : this;
    }

    /** Returns the annotation on the class or the nearest superclass that has one. */
    <A extends Annotation> @Nullable A inherited(Class<A> type, Sources sources) {
        for (int i = lineage.size() - 1; i >= 0; i--) {
            A found = sources.on(lineage.get(i)).get(type);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    boolean immutable(Sources sources) {
        return lineage.stream().anyMatch(type -> HibernateAnnotations.has(sources.on(type), "Immutable"));
    }
}
