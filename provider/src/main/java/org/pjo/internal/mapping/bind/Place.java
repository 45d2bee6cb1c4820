package org.pjo.internal.mapping.bind;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Type;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddableMapping;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Property;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.mapping.source.PersistentMember;

/**
 * One persistent member at one place of use.
 *
 * @param entity null for a class that no entity uses, which is bound for the metamodel alone
 * @param rootIndex the index of the entity's attribute that this one is, or lies in
 * @param path the dotted path from the entity
 * @param type the member's type with its variables resolved, or that of its elements or keys
 * @param overrides those that apply here, the member's own included
 * @param table where columns go unless they name a table
 */
record Place(
        @Nullable EntityDraft entity,
        int rootIndex,
        ManagedMapping owner,
        int index,
        String path,
        PersistentMember member,
        Property property,
        Type type,
        Overrides overrides,
        MappedTable table,
        Role role) {

    /** What the value is part of. */
    enum Role {
        STATE,
        ID,
        ELEMENT,
        MAP_KEY
    }

    /** Returns the place of a member of an entity, or of a class that is bound on its own. */
    static Place top(
            @Nullable EntityDraft entity,
            ManagedMapping owner,
            int index,
            PersistentMember member,
            Overrides overrides,
            MappedTable table,
            Role role) {
        Type type = new Generics(owner.javaType()).resolve(member.genericType());
        Overrides here = overrides.under(member.name()).plus(member.annotations());
        return new Place(
                entity, index, owner, index, member.name(), member, property(member, type), type, here, table, role);
    }

    /** Returns the place of a member of the embeddable that is here. */
    Place inside(EmbeddableMapping embeddable, int position, PersistentMember inner, Overrides outer) {
        Type resolved = new Generics(type).resolve(inner.genericType());
        Overrides here = outer.under(inner.name()).plus(inner.annotations());
        return new Place(
                entity,
                rootIndex,
                embeddable,
                position,
                path + "." + inner.name(),
                inner,
                property(inner, resolved),
                resolved,
                here,
                table,
                role);
    }

    /** Returns the place of the elements or keys of the collection that is here. */
    Place part(Type partType, Overrides partOverrides, MappedTable rows, Role partRole) {
        return new Place(entity, rootIndex, owner, -1, path, member, property, partType, partOverrides, rows, partRole);
    }

    private static Property property(PersistentMember member, Type type) {
        return new Property(member.name(), member.member(), member.setter(), Generics.raw(type));
    }

    String name() {
        return member.name();
    }

    Class<?> rawType() {
        return Generics.raw(type);
    }

    Annotations annotations() {
        return member.annotations();
    }

    EntityDraft draft() {
        return Objects.requireNonNull(entity);
    }

    /** Returns the entity after which default names are made. */
    EntityMapping declarer() {
        return draft().declarerOf(rootIndex).mapping;
    }

    boolean inCollection() {
        return role == Role.ELEMENT || role == Role.MAP_KEY;
    }

    /** Tells whether this is a map's key itself, to which the member's {@code MapKey...} annotations apply. */
    boolean isMapKey() {
        return index < 0 && role == Role.MAP_KEY;
    }

    /** Tells whether rows of other classes lie in the table too, so that a column there has to allow null. */
    boolean sharesRows(MappedTable target) {
        return entity != null
                && entity.parent != null
                && entity.parent.mapping.tables().stream().anyMatch(each -> each.table() == target);
    }

    Attribute.Site site(boolean lazy, boolean optional) {
        return new Attribute.Site(owner, property, rawType(), index, lazy, optional);
    }

    PersistenceException refuse(String problemAndFix) {
        return Binding.refuse(this, problemAndFix);
    }

    @Override
    public String toString() {
        return entity == null ? member.toString() : entity.mapping.javaType().getName() + "." + path;
    }

    /** Returns the name for messages at run time. */
    String shortName() {
        return (entity == null ? owner : entity.mapping).javaType().getSimpleName() + "." + path;
    }
}
