package org.pjo.internal.mapping.bind;

import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.ToManyAttribute;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.text.Suggestions;

/** Resolves {@link OrderBy} into paths to basic attributes. */
final class OrderByReader {
    private static final Pattern TERM = Pattern.compile(
            "(?i)(?!(?:asc|desc)\\b)([^\\s()]*)(?:\\s+(asc|desc))?(?:\\s+nulls\\s+(first|last))?|(asc|desc)");

    private OrderByReader() {}

    static List<PluralAttribute.Ordering> read(Place place, PluralAttribute attribute) {
        OrderBy declared = place.annotations().get(OrderBy.class);
        List<PluralAttribute.Ordering> orderings = new ArrayList<>();
        Object terms = declared == null
                ? HibernateAnnotations.value(place.annotations(), "SQLOrder", "value")
                : declared.value();
        for (String term : terms instanceof String text ? text.split(",", -1) : new String[0]) {
            Matcher parts = TERM.matcher(term.replaceAll("\\h", " ").strip());
            if (!parts.matches()) {
                throw place.refuse("@OrderBy has the term '" + term.strip()
                        + "'. Write an attribute's name, then ASC or DESC if you wish.");
            }
            boolean descending = "desc".equalsIgnoreCase(parts.group(2)) || "desc".equalsIgnoreCase(parts.group(4));
            boolean nullsFirst =
                    parts.group(3) == null ? !descending : parts.group(3).equalsIgnoreCase("first");
            for (List<Attribute> path : leaves(place, attribute, Objects.requireNonNullElse(parts.group(1), ""))) {
                orderings.add(new PluralAttribute.Ordering(path, descending, nullsFirst));
            }
        }
        return orderings;
    }

    private static List<List<Attribute>> leaves(Place place, PluralAttribute attribute, String name) {
        List<List<Attribute>> leaves = new ArrayList<>();
        if (attribute instanceof ElementCollectionAttribute values && values.element() instanceof BasicAttribute) {
            leaves.add(List.of());
        } else if (!name.isEmpty()) {
            List<Attribute> path = path(place, attribute, name, "@OrderBy");
            expand(place, path.subList(0, path.size() - 1), path.subList(path.size() - 1, path.size()), leaves);
        } else {
            ManagedMapping element = elementOf(place, attribute);
            expand(
                    place,
                    List.of(),
                    element instanceof EntityMapping entity ? entity.id().attributes() : element.attributes(),
                    leaves);
        }
        return leaves;
    }

    private static void expand(
            Place place, List<Attribute> prefix, List<Attribute> next, List<List<Attribute>> leaves) {
        for (Attribute attribute : next) {
            List<Attribute> path = new ArrayList<>(prefix);
            path.add(attribute);
            if (attribute instanceof EmbeddedAttribute embedded) {
                expand(place, path, embedded.embeddable().attributes(), leaves);
            } else if (attribute instanceof ToOneAttribute toOne) {
                expand(place, path, toOne.target().id().attributes(), leaves);
            } else if (attribute instanceof BasicAttribute) {
                leaves.add(List.copyOf(path));
            } else {
                throw place.refuse("@OrderBy names the collection " + attribute + ". Name a single value.");
            }
        }
    }

    private static ManagedMapping elementOf(Place place, PluralAttribute attribute) {
        if (attribute instanceof ToManyAttribute toMany) {
            return toMany.target();
        }
        if (((ElementCollectionAttribute) attribute).element() instanceof EmbeddedAttribute embedded) {
            return embedded.embeddable();
        }
        throw place.refuse("its values have no attributes for @MapKey to name. Use @MapKeyColumn.");
    }

    /** Resolves a dotted path from a collection's element. */
    static List<Attribute> path(Place place, PluralAttribute attribute, String dotted, String annotation) {
        ManagedMapping owner = elementOf(place, attribute);
        List<Attribute> path = new ArrayList<>();
        for (String name : dotted.split("\\.", -1)) {
            Attribute step = owner == null ? null : step(owner, name, path);
            if (step == null) {
                throw place.refuse(annotation + " names '" + dotted + "', but "
                        + (owner == null ? path.get(path.size() - 1) : owner) + " has no attribute '" + name + "'."
                        + (owner == null ? "" : Suggestions.didYouMean(name, owner.attributeNames())));
            }
            path.add(step);
            if (step instanceof EmbeddedAttribute embedded) {
                owner = embedded.embeddable();
            } else {
                owner = step instanceof ToOneAttribute toOne ? toOne.target() : null;
            }
        }
        return List.copyOf(path);
    }

    /** Also takes a column's name, which applications written for Hibernate do. */
    private static @Nullable Attribute step(ManagedMapping owner, String name, List<Attribute> path) {
        Attribute named = owner.attribute(name);
        if (named != null) {
            return named;
        }
        for (Attribute attribute : owner.attributes()) {
            Attribute inner =
                    attribute instanceof EmbeddedAttribute embedded ? step(embedded.embeddable(), name, path) : null;
            if (inner != null && inner.owner() == ((EmbeddedAttribute) attribute).embeddable()) {
                path.add(attribute);
                return inner;
            }
            if (attribute.columns().size() == 1
                    && attribute.columns().get(0).name().equalsIgnoreCase(name)) {
                return attribute;
            }
        }
        return null;
    }
}
