package org.pjo.internal.mapping.bind;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.FetchType;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.OrderColumn;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.mapping.ToManyAttribute;
import org.pjo.internal.type.BasicTypes;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/** Binds collections and maps, of values and of entities. */
final class PluralBinder {
    private static final Map<Class<?>, PluralAttribute.Kind> KINDS = Map.of(
            Collection.class, PluralAttribute.Kind.COLLECTION,
            List.class, PluralAttribute.Kind.LIST,
            Set.class, PluralAttribute.Kind.SET,
            SortedSet.class, PluralAttribute.Kind.SORTED_SET,
            Map.class, PluralAttribute.Kind.MAP,
            SortedMap.class, PluralAttribute.Kind.SORTED_MAP);

    private final Binding binding;
    private final JoinTableBinder joinTables;
    private final Function<Place, Attribute> values;

    /** Takes the function that binds an element or a key. */
    PluralBinder(Binding binding, JoinTableBinder joinTables, Function<Place, Attribute> values) {
        this.binding = binding;
        this.joinTables = joinTables;
        this.values = values;
    }

    private static PluralAttribute.Kind kind(Place place) {
        if (place.role() != Place.Role.STATE) {
            throw place.refuse("a collection cannot lie in an id, or in another collection's element or key."
                    + " Make the class that holds it an entity.");
        }
        if (HibernateAnnotations.has(place.annotations(), "Immutable")) {
            throw place.refuse("Hibernate's @Immutable refuses changes to a collection, and PJO would store them."
                    + " Remove it, and let the getter return an unmodifiable view.");
        }
        PluralAttribute.Kind kind = KINDS.get(place.rawType());
        if (kind == null) {
            throw place.refuse("it is declared as " + place.rawType().getTypeName()
                    + ". Declare it as a Collection, List, Set, SortedSet, Map or SortedMap.");
        }
        Class<?> sorted = Generics.raw(Generics.argument(place.type(), 0));
        boolean sorts = kind == PluralAttribute.Kind.SORTED_SET || kind == PluralAttribute.Kind.SORTED_MAP;
        boolean natural = !HibernateAnnotations.has(place.annotations(), "SortComparator");
        if (sorts
                && natural
                && !Modifier.isAbstract(sorted.getModifiers())
                && sorted != Object.class
                && !Comparable.class.isAssignableFrom(sorted)) {
            throw place.refuse("it is loaded in natural order, which " + sorted.getSimpleName()
                    + " lacks. Make that class Comparable, or use a Set or Map with @OrderBy.");
        }
        return kind;
    }

    private static boolean isMap(Place place) {
        return Map.class.isAssignableFrom(place.rawType());
    }

    private static Type keyType(Place place) {
        MapKeyClass declared = place.annotations().get(MapKeyClass.class);
        return declared == null ? Generics.argument(place.type(), 0) : declared.value();
    }

    private static @Nullable Class<?> keyClass(Place place) {
        return isMap(place) ? Generics.raw(keyType(place)) : null;
    }

    ElementCollectionAttribute elements(Place place, ElementCollection declared) {
        PluralAttribute.Kind kind = kind(place);
        Type type = declared.targetClass() == void.class
                ? Generics.argument(place.type(), isMap(place) ? 1 : 0)
                : declared.targetClass();
        if (type == Object.class) {
            throw place.refuse("the type of its elements is unknown. Give it a type argument, or set targetClass.");
        }
        ElementCollectionAttribute attribute = new ElementCollectionAttribute(
                place.site(declared.fetch() == FetchType.LAZY, true), kind, Generics.raw(type), keyClass(place));
        if (place.entity() != null) {
            binding.later(Binding.Phase.COLLECTION, () -> {
                Reference toSource = joinTables.collectionTable(place);
                Overrides overrides = isMap(place) ? place.overrides().ofMapValue() : place.overrides();
                attribute.store(
                        toSource, values.apply(place.part(type, overrides, toSource.table(), Place.Role.ELEMENT)));
            });
            binding.later(Binding.Phase.ARRANGE, () -> arrange(place, attribute));
        }
        return attribute;
    }

    ToManyAttribute entities(Place place, Relationships.Declared declared) {
        PluralAttribute.Kind kind = kind(place);
        Class<?> implied = Generics.raw(Generics.argument(place.type(), isMap(place) ? 1 : 0));
        Association.Relationship relationship = Relationships.resolve(binding, place, declared, implied);
        ToManyAttribute attribute = new ToManyAttribute(
                place.site(declared.fetch() == FetchType.LAZY, true), kind, keyClass(place), relationship);
        if (place.entity() != null) {
            if (relationship.mappedBy() == null) {
                binding.later(Binding.Phase.COLLECTION, () -> own(place, attribute));
            } else {
                binding.later(Binding.Phase.INVERSE, () -> mirror(place, attribute));
            }
            binding.later(Binding.Phase.ARRANGE, () -> arrange(place, attribute));
        }
        return attribute;
    }

    private void own(Place place, ToManyAttribute attribute) {
        JoinSpec spec = JoinSpec.at(place);
        if (spec.columns().isEmpty() || attribute.manyToMany() || JoinSpec.tableAt(place) != null) {
            attribute.store(joinTables.joinTable(place, attribute.relationship(), true), false);
            return;
        }
        MappedTable table = TableDeclarations.tableOf(binding, attribute.target(), spec.table(), place);
        JoinColumnBinder columns = new JoinColumnBinder(binding, place, place.draft().mapping, spec);
        // The element's row is written first and claimed by the collection afterwards, so the columns allow null.
        Reference toSource = columns.addTo(
                table,
                column -> place.name() + "_" + column,
                JoinColumnBinder.Nulls.ALLOWED,
                HibernateAnnotations.onDelete(place.annotations()));
        boolean readOnly = columns.parts().stream().noneMatch(part -> part.insertable() || part.updatable())
                || table.primaryKey().containsAll(toSource.columns());
        attribute.store(new Link.TargetKey(toSource), readOnly);
    }

    private static void mirror(Place place, ToManyAttribute attribute) {
        attribute.store(Relationships.inverse(place, attribute.relationship(), true), false);
        ForeignKeyDefinition.OnDelete onDelete = HibernateAnnotations.onDelete(place.annotations());
        if (onDelete != ForeignKeyDefinition.OnDelete.RESTRICT) {
            attribute.toSource().table().add(new MappedTable.ReferenceSpec("", attribute.toSource(), onDelete));
        }
    }

    private void arrange(Place place, PluralAttribute attribute) {
        if (HibernateAnnotations.value(place.annotations(), "SortComparator", "value") instanceof Class<?> comparator) {
            attribute.sortBy(binding.instanceOf(comparator));
        }
        MappedTable rows = attribute.toSource().table();
        boolean ownsRows = !(attribute instanceof ToManyAttribute toMany)
                || (toMany.link() instanceof Link.JoinRow && toMany.owning());
        MapKeyMapping key = attribute.isMap() ? mapKey(place, attribute, rows) : null;
        MappedColumn order = orderColumn(place, attribute, rows);
        List<MappedColumn> distinguishing = List.of();
        if (order != null) {
            distinguishing = List.of(order);
        } else if (key instanceof MapKeyMapping.Stored stored) {
            distinguishing = stored.key() instanceof EmbeddedAttribute
                    ? List.of()
                    : stored.key().columns();
        } else if (attribute instanceof ToManyAttribute toMany
                && toMany.link() instanceof Link.JoinRow row
                && !List.of(PluralAttribute.Kind.COLLECTION, PluralAttribute.Kind.LIST)
                        .contains(attribute.kind())) {
            distinguishing = row.toTarget().columns();
        }
        if (ownsRows && !distinguishing.isEmpty()) {
            Set<MappedColumn> primaryKey =
                    new LinkedHashSet<>(attribute.toSource().columns());
            primaryKey.addAll(distinguishing);
            rows.clusterBy(List.copyOf(primaryKey), true);
        }
        // A path may lead through a to-one in an element or key, which is linked only after this step.
        binding.later(
                Binding.Phase.CHECK,
                () -> attribute.arrange(key, order, order == null ? OrderByReader.read(place, attribute) : List.of()));
    }

    private @Nullable MappedColumn orderColumn(Place place, PluralAttribute attribute, MappedTable rows) {
        OrderColumn declared = place.annotations().get(OrderColumn.class);
        if (declared == null) {
            return null;
        }
        if (attribute.kind() != PluralAttribute.Kind.LIST && attribute.kind() != PluralAttribute.Kind.COLLECTION) {
            Binding.warn(place + " is not a List, so it has no positions for @OrderColumn to keep. Make it a List.");
            return null;
        }
        String name = binding.name(declared.name(), place.name() + "_ORDER");
        MappedColumn column = rows.add(ColumnDefinition.of(name, ColumnType.INTEGER), null, place.toString());
        column.use(BasicTypes.standard(place.shortName(), Integer.class));
        return column;
    }

    private MapKeyMapping mapKey(Place place, PluralAttribute attribute, MappedTable rows) {
        MapKey declared = place.annotations().get(MapKey.class);
        if (declared == null) {
            Type type = keyType(place);
            if (type == Object.class) {
                throw place.refuse("the type of its keys is unknown. Give it type arguments, or add @MapKeyClass.");
            }
            Attribute key = values.apply(place.part(type, place.overrides().under("key"), rows, Place.Role.MAP_KEY));
            return new MapKeyMapping.Stored(key);
        }
        if (!declared.name().isEmpty()) {
            List<Attribute> path = OrderByReader.path(place, attribute, declared.name(), "@MapKey");
            Attribute key = path.get(path.size() - 1);
            Class<?> held = BasicTypes.boxed(key.javaType());
            Class<?> wanted = Generics.raw(keyType(place));
            if (!wanted.isAssignableFrom(held) && !held.isAssignableFrom(wanted)) {
                throw place.refuse("@MapKey names " + key + ", whose type is " + held.getSimpleName()
                        + ", but its keys are declared as " + wanted.getSimpleName() + ". Make the two the same.");
            }
            return new MapKeyMapping.OfElement(path);
        }
        if (!(attribute instanceof ToManyAttribute toMany)) {
            throw place.refuse("its values have no id to serve as the key. Give @MapKey a name, or use @MapKeyColumn.");
        }
        IdMapping id = toMany.target().id();
        return id.kind() == IdMapping.Kind.BASIC || id.kind() == IdMapping.Kind.EMBEDDED
                ? new MapKeyMapping.OfElement(id.attributes())
                : new MapKeyMapping.ElementId();
    }
}
