package org.pjo.internal.mapping.bind;

import jakarta.persistence.Cacheable;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.MapsId;
import jakarta.persistence.Version;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.source.PersistentMember;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.definition.ColumnType;

/** Binds a unit's entities: first their tables, then their ids, then their other attributes. */
final class EntityBinder {
    private final Binding binding;
    private final HierarchyBinder hierarchies;
    private final AttributeBinder attributes;
    private final IdBinder ids;

    /** Takes a binding that has all its entity drafts. */
    EntityBinder(Binding binding) {
        this.binding = binding;
        this.hierarchies = new HierarchyBinder(binding);
        this.attributes = new AttributeBinder(binding, this::identify);
        this.ids = new IdBinder(binding, attributes, new Generators(binding));
    }

    AttributeBinder attributes() {
        return attributes;
    }

    static void requireConstructor(Class<?> type) {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0) {
                return;
            }
        }
        boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        throw Binding.refuse(
                type,
                inner
                        ? "it is an inner class. Make it static."
                        : "it has no constructor without arguments. Add one; it may be protected.");
    }

    void bindAll() {
        Collection<EntityDraft> drafts = binding.entities.values();
        drafts.forEach(hierarchies::place);
        drafts.forEach(this::identify);
        drafts.forEach(this::bindState);
        binding.finish();
        drafts.forEach(draft -> ColumnWriters.check(draft.mapping));
    }

    private void identify(EntityDraft draft) {
        if (draft.identified) {
            return;
        }
        if (draft.identifying) {
            throw Binding.refuse(
                    draft.mapping.javaType(),
                    "its id is derived from itself, directly or through other"
                            + " entities. Give one of them an id of its own.");
        }
        draft.identifying = true;
        if (draft.parent != null) {
            identify(draft.parent);
            checkInheritsId(draft, draft.parent);
        }
        draft.mapping.identify(
                draft.parent == null || draft.standsAlone()
                        ? ids.bind(draft, places(draft))
                        : draft.parent.mapping.id());
        hierarchies.joinTables(draft);
        draft.identified = true;
    }

    private static void checkInheritsId(EntityDraft draft, EntityDraft parent) {
        for (PersistentMember member : draft.members.subList(parent.members.size(), draft.members.size())) {
            if (IdBinder.isId(member) || member.annotations().has(MapsId.class)) {
                throw Binding.refuse(
                        member,
                        "a subclass has the id of " + draft.mapping.root()
                                + ", and cannot declare or derive another. Move this to that class, or remove it.");
            }
        }
    }

    private Overrides overrides(EntityDraft draft) {
        List<Class<?>> classes = draft.standsAlone() ? draft.lineage : draft.ownClasses();
        Overrides overrides = Overrides.NONE;
        for (int i = classes.size() - 1; i >= 0; i--) {
            overrides = overrides.plus(binding.sources.on(classes.get(i)));
        }
        return overrides;
    }

    /** Returns the places of the members that the entity binds itself. */
    private List<Place> places(EntityDraft draft) {
        Overrides overrides = overrides(draft);
        List<Place> places = new ArrayList<>();
        int first = draft.parent == null || draft.standsAlone() ? 0 : draft.parent.members.size();
        for (int i = first; i < draft.members.size(); i++) {
            PersistentMember member = draft.members.get(i);
            Place.Role role = IdBinder.isId(member) ? Place.Role.ID : Place.Role.STATE;
            places.add(Place.top(draft, draft.mapping, i, member, overrides, draft.mapping.table(), role));
        }
        return places;
    }

    private void bindState(EntityDraft draft) {
        EntityMapping entity = draft.mapping;
        draft.ownClasses().forEach(type -> HibernateAnnotations.check(binding.sources.on(type), type));
        HibernateAnnotations.check(
                binding.sources.onPackageOf(entity.javaType()),
                entity.javaType().getPackage());
        if (draft.parent == null) {
            hierarchies.discriminate(draft);
        } else if (!draft.standsAlone()) {
            draft.attributes.putAll(draft.parent.attributes);
        }
        for (Place place : places(draft)) {
            if (place.role() != Place.Role.ID && place.annotations().has(GeneratedValue.class)) {
                throw place.refuse("only an id can be generated. Remove @GeneratedValue, or mark it @Id.");
            }
            if (!draft.attributes.containsKey(place.name())) {
                draft.attributes.put(place.name(), attributes.bind(place));
            }
        }
        entity.declare(draft.members.stream()
                .map(member -> Objects.requireNonNull(draft.attributes.get(member.name())))
                .toList());
        overrides(draft).checkAgainst(entity, entity.javaType());
        if (HibernateAnnotations.has(draft.annotations, "DynamicInsert")) {
            entity.tables().forEach(each -> each.table().omitNulls());
        }
        addNaturalId(draft);
        Cacheable cacheable = draft.inherited(Cacheable.class, binding.sources);
        entity.behave(
                version(draft),
                CallbackBinder.bind(binding, draft),
                cacheable == null ? null : cacheable.value(),
                draft.immutable(binding.sources));
    }

    private void addNaturalId(EntityDraft draft) {
        List<Attribute> parts = draft.mapping.attributes().stream()
                .filter(attribute -> HibernateAnnotations.has(
                        draft.members.get(attribute.index()).annotations(), "NaturalId"))
                .toList();
        if (!parts.isEmpty()) {
            binding.later(
                    Binding.Phase.CHECK,
                    () -> JoinColumnBinder.makeUnique(parts.stream()
                            .flatMap(part -> part.columns().stream())
                            .toList()));
        }
    }

    private static @Nullable BasicAttribute version(EntityDraft draft) {
        BasicAttribute version = null;
        for (PersistentMember member : draft.members) {
            if (!member.annotations().has(Version.class)) {
                continue;
            }
            if (version != null) {
                throw Binding.refuse(member, version + " is the version already. Keep one @Version.");
            }
            if (!(draft.attributes.get(member.name()) instanceof BasicAttribute basic) || !isVersion(basic.type())) {
                throw Binding.refuse(
                        member,
                        "a version must be an int, short or long, an Instant, a LocalDateTime or a"
                                + " Timestamp, with no converter.");
            }
            version = basic;
        }
        return version;
    }

    private static boolean isVersion(BasicType type) {
        ColumnType column = type.naturalType();
        return !type.converted()
                && (Number.class.isAssignableFrom(type.javaType())
                        ? column.isInteger() || column == ColumnType.DECIMAL
                        : column == ColumnType.TIMESTAMP || column == ColumnType.TIMESTAMP_WITH_ZONE);
    }
}
