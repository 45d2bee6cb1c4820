package org.pjo.internal.mapping.source;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.pjo.internal.text.XmlElement;

/** What a mapping file says of one entity, mapped superclass or embeddable. */
final class XmlClass {
    private static final List<String> ADDITIVE =
            List.of("AttributeOverride", "AssociationOverride", "Convert", "NamedEntityGraph");

    final XmlElement element;
    final MappingFile file;
    final boolean complete;
    /** The attribute elements, by attribute name. */
    final Map<String, XmlElement> attributes = new LinkedHashMap<>();

    XmlClass(XmlElement element, MappingFile file, boolean unitComplete) {
        this.element = element;
        this.file = file;
        this.complete = unitComplete || flag(element, "metadata-complete");
        element.allowOnlyAttributes(List.of("name", "class", "access", "cacheable", "metadata-complete"));
        Set<String> children =
                new HashSet<>(List.of("description", "attributes", "entity-listeners", "primary-key-foreign-key"));
        children.addAll(XmlVocabulary.ON_CLASS.keySet());
        children.addAll(XmlVocabulary.GLOBAL.keySet());
        children.addAll(XmlVocabulary.CALLBACKS.keySet());
        element.allowOnlyChildren(children);
        Set<String> kinds = new HashSet<>(XmlVocabulary.ATTRIBUTE_KINDS.keySet());
        kinds.add("description");
        for (XmlElement group : element.children("attributes")) {
            group.allowOnlyChildren(kinds);
            for (XmlElement attribute : group.children()) {
                if (!attribute.name().equals("description")) {
                    add(attribute);
                }
            }
        }
    }

    private void add(XmlElement attribute) {
        String name = attribute.requiredAttribute("name");
        if (attributes.put(name, attribute) != null) {
            throw attribute.error("the attribute '" + name + "' is mapped twice. Remove one of the two.");
        }
    }

    private static boolean flag(XmlElement element, String attribute) {
        String text = element.attribute(attribute);
        return text != null && XmlAnnotation.flag(text, element);
    }

    /** Lays the class-level elements over the class's own annotations. */
    List<Annotation> overlay(List<Annotation> declared) {
        List<Annotation> merged = new ArrayList<>();
        String name = element.attribute("name");
        for (Annotation annotation : declared) {
            if (name == null && !complete && annotation instanceof Entity entity) {
                name = entity.name();
            }
        }
        merged.add(XmlAnnotation.of(
                Objects.requireNonNull(XmlVocabulary.CLASS_KINDS.get(element.name())),
                name == null ? Map.of() : Map.of("name", name)));
        AccessType access = file.accessOf(element);
        if (access != null) {
            merged.add(XmlAnnotation.of(Access.class, Map.of("value", access)));
        }
        if (element.attribute("cacheable") != null) {
            merged.add(XmlAnnotation.of(Cacheable.class, Map.of("value", flag(element, "cacheable"))));
        }
        for (XmlElement child : element.children()) {
            Class<? extends Annotation> type =
                    XmlVocabulary.ON_CLASS.getOrDefault(child.name(), XmlVocabulary.GLOBAL.get(child.name()));
            if (type != null) {
                merged.add(XmlAnnotation.read(type, child, file));
            }
        }
        Set<Class<?>> replaced = new HashSet<>(XmlVocabulary.CLASS_KINDS.values());
        for (Annotation annotation : merged) {
            Class<? extends Annotation> type = annotation.annotationType();
            if (!ADDITIVE.contains(type.getSimpleName()) && !XmlVocabulary.GLOBAL.containsValue(type)) {
                replaced.add(type);
            }
        }
        for (Annotation annotation : declared) {
            if (!complete && !replaced.contains(annotation.annotationType())) {
                merged.add(annotation);
            }
        }
        return merged;
    }

    /** Reads an attribute element, which replaces all the mapping annotations of its member. */
    List<Annotation> annotationsOf(XmlElement attribute) {
        List<Annotation> found = new ArrayList<>();
        found.add(XmlAnnotation.read(
                Objects.requireNonNull(XmlVocabulary.ATTRIBUTE_KINDS.get(attribute.name())),
                attribute,
                file,
                List.of("name", "access", "id", "maps-id"),
                XmlVocabulary.ON_ATTRIBUTE.keySet()));
        if (flag(attribute, "id")) {
            found.add(XmlAnnotation.of(Id.class, Map.of()));
        }
        String mapsId = attribute.attribute("maps-id");
        if (mapsId != null) {
            found.add(XmlAnnotation.of(MapsId.class, Map.of("value", mapsId)));
        }
        for (XmlElement child : attribute.children()) {
            Class<? extends Annotation> type = XmlVocabulary.ON_ATTRIBUTE.get(child.name());
            if (type != null && !child.name().equals("map-key-foreign-key")) {
                found.add(XmlAnnotation.read(type, withKeyPrefix(child), file));
            }
        }
        return found;
    }

    /** An annotation says with "key." what the schema says with an element of its own. */
    private static XmlElement withKeyPrefix(XmlElement child) {
        String attribute = switch (child.name()) {
            case "map-key-convert" -> "attribute-name";
            case "map-key-attribute-override" -> "name";
            default -> null;
        };
        if (attribute == null) {
            return child;
        }
        Map<String, String> attributes = new HashMap<>(child.attributes());
        String path = attributes.getOrDefault(attribute, "key");
        attributes.put(attribute, path.equals("key") || path.startsWith("key.") ? path : "key." + path);
        return new XmlElement(child.name(), attributes, child.children(), child.text(), child.source(), child.line());
    }
}
