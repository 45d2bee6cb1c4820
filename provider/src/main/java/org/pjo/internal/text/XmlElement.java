package org.pjo.internal.text;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An element of a descriptor. Names are local, so every schema version reads alike, and values have no padding.
 *
 * @param attributes the attributes that are in no namespace, which leaves out {@code xsi:schemaLocation}
 * @param text the element's own character data, empty if it has none
 * @param source the file, for messages
 */
public record XmlElement(
        String name, Map<String, String> attributes, List<XmlElement> children, String text, String source, int line) {

    /** Returns an attribute's value, or null if it is absent. */
    public @Nullable String attribute(String attribute) {
        return attributes.get(attribute);
    }

    /** Returns an attribute's value, which must be present and not empty. */
    public String requiredAttribute(String attribute) {
        String value = attributes.get(attribute);
        if (value == null || value.isEmpty()) {
            throw error("<" + name + "> needs the attribute '" + attribute + "'.");
        }
        return value;
    }

    /** Returns the first child of that name, or null. */
    public @Nullable XmlElement child(String childName) {
        for (XmlElement child : children) {
            if (child.name.equals(childName)) {
                return child;
            }
        }
        return null;
    }

    /** Returns the children of that name, in document order. */
    public List<XmlElement> children(String childName) {
        List<XmlElement> found = new ArrayList<>();
        for (XmlElement child : children) {
            if (child.name.equals(childName)) {
                found.add(child);
            }
        }
        return found;
    }

    /** Returns the text of the first child of that name, or null if there is no such child. */
    public @Nullable String childText(String childName) {
        XmlElement child = child(childName);
        return child == null ? null : child.text;
    }

    /** Refuses a child whose name is not among those given, so that a misspelt one is not passed over. */
    public void allowOnlyChildren(Collection<String> names) {
        for (XmlElement child : children) {
            if (!names.contains(child.name)) {
                throw child.error(
                        "<" + name + "> cannot hold <" + child.name + ">." + Suggestions.didYouMean(child.name, names));
            }
        }
    }

    /** Refuses an attribute whose name is not among those given. */
    public void allowOnlyAttributes(Collection<String> names) {
        for (String attribute : attributes.keySet()) {
            if (!names.contains(attribute)) {
                throw error("<" + name + "> has no attribute '" + attribute + "'."
                        + Suggestions.didYouMean(attribute, names));
            }
        }
    }

    /** Makes an error that starts with this element's file and line. */
    public PersistenceException error(String message) {
        return new PersistenceException(source + ", line " + line + ": " + message);
    }
}
