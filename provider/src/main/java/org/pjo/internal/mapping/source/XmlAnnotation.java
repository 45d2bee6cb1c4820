package org.pjo.internal.mapping.source;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.XmlElement;

/**
 * Reads an element of a mapping file as the annotation that it mirrors. The schema names its attributes and children
 * after the annotation's elements, so one rule and a few exceptions cover them all.
 */
final class XmlAnnotation implements InvocationHandler {
    private static final Map<String, List<String>> OTHER_NAMES = Map.ofEntries(
            Map.entry("value", List.of("class", "name")),
            Map.entry("type", List.of("class")),
            Map.entry("indexes", List.of("index")),
            Map.entry("check", List.of("check-constraint")),
            Map.entry("pkJoinColumns", List.of("primary-key-join-column")),
            Map.entry("foreignKey", List.of("primary-key-foreign-key")),
            Map.entry("resultClasses", List.of("result-class")),
            Map.entry("entities", List.of("entity-result")),
            Map.entry("classes", List.of("constructor-result")),
            Map.entry("columns", List.of("column-result")),
            Map.entry("fields", List.of("field-result")),
            Map.entry("attributeNodes", List.of("named-attribute-node")));

    private final Class<? extends Annotation> type;
    private final Map<String, Object> values;

    private XmlAnnotation(Class<? extends Annotation> type, Map<String, Object> values) {
        this.type = type;
        this.values = values;
    }

    /** Makes an annotation from values; the other elements have their defaults. */
    static <A extends Annotation> A of(Class<A> type, Map<String, Object> values) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new XmlAnnotation(type, values)));
    }

    static <A extends Annotation> A read(Class<A> type, XmlElement element, MappingFile file) {
        return read(type, element, file, List.of(), List.of());
    }

    /** Reads an element that may also have the given attributes and children, which the caller reads. */
    static <A extends Annotation> A read(
            Class<A> type,
            XmlElement element,
            MappingFile file,
            Collection<String> otherAttributes,
            Collection<String> otherChildren) {
        Map<String, Object> values = new TreeMap<>();
        Set<String> known = new HashSet<>();
        for (Method method : type.getDeclaredMethods()) {
            List<String> names = xmlNames(method);
            known.addAll(names);
            Object value = valueFor(method, names, element, file);
            if (value != null) {
                values.put(method.getName(), value);
            } else if (method.getDefaultValue() == null) {
                values.put(method.getName(), required(method, element));
            }
        }
        Set<String> attributes = new HashSet<>(known);
        attributes.addAll(otherAttributes);
        element.allowOnlyAttributes(attributes);
        known.addAll(otherChildren);
        known.add("description");
        element.allowOnlyChildren(known);
        return of(type, values);
    }

    private static Object required(Method method, XmlElement element) {
        if (method.getReturnType().isArray()) {
            return Array.newInstance(method.getReturnType().getComponentType(), 0);
        }
        if (method.getReturnType() == Column.class) {
            return of(Column.class, Map.of());
        }
        throw element.error("<" + element.name() + "> needs '" + hyphenate(method.getName()) + "'.");
    }

    private static List<String> xmlNames(Method method) {
        String name = hyphenate(method.getName());
        List<String> names = new ArrayList<>();
        names.add(method.getReturnType().isArray() && name.endsWith("s") ? name.substring(0, name.length() - 1) : name);
        names.addAll(OTHER_NAMES.getOrDefault(method.getName(), List.of()));
        return names;
    }

    /** Turns {@code joinColumn} or {@code JoinColumn} into {@code join-column}. */
    static String hyphenate(String name) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (i > 0 && Character.isUpperCase(c)) {
                text.append('-');
            }
            text.append(Character.toLowerCase(c));
        }
        return text.toString();
    }

    private static @Nullable Object valueFor(Method method, List<String> names, XmlElement element, MappingFile file) {
        Class<?> wanted = method.getReturnType();
        if (wanted == CascadeType[].class) {
            return cascades(element.child("cascade"));
        }
        for (String name : names) {
            String attribute = element.attribute(name);
            if (attribute != null && !wanted.isArray() && !wanted.isAnnotation()) {
                return parse(wanted, attribute, element, file);
            }
            List<XmlElement> children = element.children(name);
            if (children.isEmpty()) {
                continue;
            }
            if (!wanted.isArray()) {
                return child(wanted, children.get(0), file);
            }
            Object array = Array.newInstance(wanted.getComponentType(), children.size());
            for (int i = 0; i < children.size(); i++) {
                Array.set(array, i, child(wanted.getComponentType(), children.get(i), file));
            }
            return array;
        }
        boolean inText = method.getName().equals("value") && !element.text().isEmpty();
        return inText ? parse(wanted, element.text(), element, file) : null;
    }

    private static Object child(Class<?> wanted, XmlElement child, MappingFile file) {
        return wanted.isAnnotation()
                ? read(wanted.asSubclass(Annotation.class), child, file)
                : parse(wanted, child.text(), child, file);
    }

    private static CascadeType[] cascades(@Nullable XmlElement cascade) {
        if (cascade == null) {
            return new CascadeType[0];
        }
        Map<String, CascadeType> byName = new HashMap<>();
        for (CascadeType each : CascadeType.values()) {
            byName.put("cascade-" + each.name().toLowerCase(Locale.ROOT), each);
        }
        cascade.allowOnlyChildren(byName.keySet());
        return cascade.children().stream().map(each -> byName.get(each.name())).toArray(CascadeType[]::new);
    }

    static Object parse(Class<?> wanted, String text, XmlElement element, MappingFile file) {
        if (wanted == String.class) {
            return text;
        }
        if (wanted == Class.class) {
            return file.load(text, element);
        }
        if (wanted == boolean.class) {
            return flag(text, element);
        }
        if (wanted == int.class) {
            try {
                return Integer.valueOf(text);
            } catch (NumberFormatException e) {
                throw element.error("'" + text + "' in <" + element.name() + "> is not a whole number.");
            }
        }
        Object[] constants = wanted.getEnumConstants();
        for (Object constant : constants) {
            if (constant.toString().equalsIgnoreCase(text)) {
                return constant;
            }
        }
        throw element.error(
                "'" + text + "' in <" + element.name() + "> is not one of " + Arrays.toString(constants) + ".");
    }

    static boolean flag(String text, XmlElement element) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw element.error("'" + text + "' in <" + element.name() + "> is neither true nor false.");
        };
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) {
        return switch (method.getName()) {
            case "annotationType" -> type;
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "@" + type.getName() + values.keySet();
            default -> values.getOrDefault(method.getName(), method.getDefaultValue());
        };
    }
}
