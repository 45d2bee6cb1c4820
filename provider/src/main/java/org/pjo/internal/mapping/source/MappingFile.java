package org.pjo.internal.mapping.source;

import jakarta.persistence.AccessType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.XmlElement;

/** One {@code orm.xml}, with the defaults that hold inside it. */
record MappingFile(XmlElement root, ClassLoader loader) {
    private static final List<Class<?>> PRIMITIVES = List.of(
            boolean.class, byte.class, short.class, char.class, int.class, long.class, float.class, double.class);

    /** Loads a class whose name may be relative to the file's package. */
    Class<?> load(String name, XmlElement where) {
        String packageName = root.childText("package");
        List<String> candidates = new ArrayList<>();
        if (packageName != null && !packageName.isEmpty()) {
            candidates.add(packageName + "." + name);
        }
        candidates.add(name.contains(".") ? 0 : candidates.size(), name);
        candidates.add("java.lang." + name);
        for (String candidate : candidates) {
            Class<?> found = find(candidate);
            if (found != null) {
                return found;
            }
        }
        for (Class<?> primitive : PRIMITIVES) {
            if (primitive.getName().equals(name)) {
                return primitive;
            }
        }
        throw where.error("the class '" + name + "' is not on the class path. Give its full name, or set <package>.");
    }

    /** Also finds a nested class that is written with dots, as in Java source. */
    private @Nullable Class<?> find(String name) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            int dot = name.lastIndexOf('.');
            return dot < 0 ? null : find(name.substring(0, dot) + "$" + name.substring(dot + 1));
        }
    }

    /** Returns the access type that an element's attribute names, or null. */
    @Nullable
    AccessType accessOf(XmlElement element) {
        String text = element.attribute("access");
        return text == null ? null : (AccessType) XmlAnnotation.parse(AccessType.class, text, element, this);
    }

    /** Returns the access type that an element's child names, or null. */
    @Nullable
    AccessType accessIn(XmlElement element) {
        XmlElement access = element.child("access");
        return access == null ? null : (AccessType) XmlAnnotation.parse(AccessType.class, access.text(), access, this);
    }
}
