package org.pjo.internal.mapping.bind;

import jakarta.persistence.AccessType;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.FetchType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddableMapping;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.mapping.source.PersistentMember;
import org.pjo.internal.mapping.source.Sources;
import org.pjo.internal.type.BasicTypes;

/** Decides what kind of attribute a member is, and binds embeddables. */
final class AttributeBinder {
    private static final Relationships.Declared KEY_ENTITY =
            new Relationships.Declared(false, false, void.class, List.of(), FetchType.EAGER, true, "", false);

    private final Binding binding;
    private final BasicBinder basics;
    private final ToOneBinder toOnes;
    private final PluralBinder plurals;
    private final Consumer<EntityDraft> identify;
    private final Deque<Class<?>> embedding = new ArrayDeque<>();

    /** Takes the step that binds an entity's id, which an id that refers to that entity needs first. */
    AttributeBinder(Binding binding, Consumer<EntityDraft> identify) {
        JoinTableBinder joinTables = new JoinTableBinder(binding);
        this.binding = binding;
        this.identify = identify;
        this.basics = new BasicBinder(binding);
        this.toOnes = new ToOneBinder(binding, joinTables);
        this.plurals = new PluralBinder(binding, joinTables, this::value);
    }

    /** Tells whether the columns at a place belong to an immutable entity or attribute. */
    static boolean frozen(Binding binding, Place place) {
        if (place.entity() == null || place.inCollection()) {
            return false;
        }
        return place.draft().immutable(binding.sources)
                || HibernateAnnotations.has(place.annotations(), "Immutable")
                || HibernateAnnotations.has(
                        place.draft().members.get(place.rootIndex()).annotations(), "Immutable");
    }

    Attribute bind(Place place) {
        checkKind(place);
        HibernateAnnotations.check(place.annotations(), place);
        Relationships.Declared relationship = Relationships.declared(place.annotations());
        ElementCollection elements = place.annotations().get(ElementCollection.class);
        if (relationship == null) {
            return elements == null ? value(place) : plurals.elements(place, elements);
        }
        if (relationship.plural()) {
            return plurals.entities(place, relationship);
        }
        if (place.role() == Place.Role.ID) {
            return inKey(place, toOnes.declare(place, relationship, null));
        }
        ToOneAttribute attribute = toOnes.declare(place, relationship, null);
        toOnes.linkLater(place, attribute);
        return attribute;
    }

    private static void checkKind(Place place) {
        List<String> kinds = Stream.of(
                        ManyToOne.class, OneToOne.class, OneToMany.class, ManyToMany.class, ElementCollection.class)
                .filter(place.annotations()::has)
                .map(kind -> "@" + kind.getSimpleName())
                .toList();
        if (kinds.size() > 1) {
            throw place.refuse("it is marked both " + String.join(" and ", kinds) + ". Keep one.");
        }
        boolean toOne =
                place.annotations().has(ManyToOne.class) || place.annotations().has(OneToOne.class);
        if (toOne && place.annotations().has(Column.class)) {
            throw place.refuse("@Column does not apply to a relationship. Use @JoinColumn.");
        }
    }

    /** Binds an association whose columns are also the id's; {@code part} is as in {@link ToOneAttribute#mapsId}. */
    ToOneAttribute mapsId(Place place, UnaryOperator<String> part) {
        HibernateAnnotations.check(place.annotations(), place);
        Relationships.Declared relationship = Relationships.declared(place.annotations());
        if (relationship == null || relationship.plural()) {
            throw place.refuse("@MapsId belongs on a @ManyToOne or @OneToOne.");
        }
        identify.accept(
                binding.draftOf(toOnes.declare(place, relationship, null).target()));
        String declared =
                Objects.requireNonNull(place.annotations().get(MapsId.class)).value();
        return inKey(place, toOnes.declare(place, relationship, part.apply(declared)));
    }

    private ToOneAttribute inKey(Place place, ToOneAttribute attribute) {
        if (attribute.relationship().mappedBy() != null) {
            throw place.refuse("an association that is part of the id must be the owning side. Remove mappedBy.");
        }
        identify.accept(binding.draftOf(attribute.target()));
        toOnes.link(place, attribute);
        if (!((Link.SourceKey) attribute.link()).toTarget().toPrimaryKey()) {
            throw place.refuse("an association that is part of the id must refer to its target's primary key."
                    + " Remove referencedColumnName.");
        }
        return attribute;
    }

    private Attribute value(Place place) {
        Annotations annotations = place.annotations();
        if (place.isMapKey() && binding.entities.containsKey(place.rawType())) {
            ToOneAttribute key = toOnes.declare(place, KEY_ENTITY, null);
            toOnes.link(place, key);
            return key;
        }
        boolean declared = !place.isMapKey() && (annotations.has(Embedded.class) || annotations.has(EmbeddedId.class));
        boolean implied = binding.sources.on(place.rawType()).has(Embeddable.class)
                && !Converters.names(place.overrides().conversion())
                && (place.index() < 0 || !(annotations.has(Basic.class) || annotations.has(Lob.class)));
        boolean derived = place.role() == Place.Role.ID
                && place.draft().derivedColumns.keySet().stream().anyMatch(path -> path.startsWith(place.path() + "."));
        boolean plainElement = place.index() < 0 && BasicTypes.isStandard(place.rawType());
        return (declared && !plainElement) || implied || derived ? embedded(place) : basics.bind(place);
    }

    private EmbeddedAttribute embedded(Place place) {
        Class<?> type = place.rawType();
        if (HibernateAnnotations.has(place.annotations(), "JdbcTypeCode")) {
            place.table().spread(binding.name(ColumnSpec.at(place).name(), place.name()), place.toString());
        }
        checkEmbeddable(place, type);
        Sources sources = binding.sources;
        List<Class<?>> lineage = sources.lineage(type);
        // The owner's access type rules, but an owner with property access may share a class with annotated fields.
        AccessType access = place.member().access() == AccessType.FIELD
                ? AccessType.FIELD
                : sources.impliedAccess(lineage, AccessType.PROPERTY);
        List<PersistentMember> members = new ArrayList<>();
        Overrides overrides = place.overrides();
        for (Class<?> each : lineage) {
            HibernateAnnotations.check(sources.on(each), each);
            sources.members(each, access).forEach(member -> EntityDraft.add(members, member, 0));
        }
        for (int i = lineage.size() - 1; i >= 0; i--) {
            overrides = overrides.plus(sources.on(lineage.get(i)));
        }
        if (members.isEmpty()) {
            throw place.refuse(type.getName() + " has no persistent attribute under " + access
                    + " access, so nothing of it would be stored. Add one, or set @Access on that class.");
        }
        EmbeddableMapping embeddable = new EmbeddableMapping(type);
        List<Attribute> attributes = new ArrayList<>();
        embedding.push(type);
        try {
            for (PersistentMember member : members) {
                attributes.add(bind(place.inside(embeddable, attributes.size(), member, overrides)));
            }
        } finally {
            embedding.pop();
        }
        embeddable.declare(attributes);
        overrides.checkAgainst(embeddable, place);
        binding.embeddables.putIfAbsent(type, embeddable);
        return new EmbeddedAttribute(place.site(false, place.role() != Place.Role.ID), embeddable);
    }

    private void checkEmbeddable(Place place, Class<?> type) {
        if (embedding.contains(type) && place.role() != Place.Role.ID) {
            throw place.refuse(type.getName() + " would be embedded in itself. Make it an entity.");
        }
        if (Collections.frequency(embedding, type) > binding.entities.size()) {
            throw place.refuse(type.getName() + " would be embedded in itself. Take it out of its own id.");
        }
        if (BasicTypes.isStandard(type) || type.getName().startsWith("java.") || binding.entities.containsKey(type)) {
            throw place.refuse(type.getName() + " is not an embeddable class. Remove @Embedded or @EmbeddedId.");
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            throw place.refuse(
                    type.getName() + " is abstract. Declare the attribute with a concrete embeddable class.");
        }
        if (!type.isRecord()) {
            EntityBinder.requireConstructor(type);
        }
        for (Class<?> other : binding.sources.classes()) {
            if (other != type
                    && type.isAssignableFrom(other)
                    && binding.sources.on(other).has(Embeddable.class)) {
                checkNotPolymorphic(place, other);
            }
        }
    }

    private void checkNotPolymorphic(Place place, Class<?> subclass) {
        String problem = "it would store a " + subclass.getSimpleName() + " as a "
                + place.rawType().getSimpleName()
                + ", since PJO has no inheritance of embeddables. Use entities, or an attribute for each class.";
        if (binding.sources.on(place.rawType()).has(DiscriminatorColumn.class)
                || binding.sources.on(subclass).has(DiscriminatorValue.class)) {
            throw place.refuse(problem);
        }
        Binding.warn(place + ": " + problem);
    }
}
