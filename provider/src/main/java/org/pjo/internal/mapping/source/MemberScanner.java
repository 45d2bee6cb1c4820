package org.pjo.internal.mapping.source;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Transient;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.Suggestions;
import org.pjo.internal.text.XmlElement;

/** Finds the persistent members that one class declares. */
final class MemberScanner {
    private final Class<?> type;
    private final @Nullable XmlClass xml;
    private final boolean annotated;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Map<String, Method> getters = new TreeMap<>();

    MemberScanner(Class<?> type, @Nullable XmlClass xml, boolean annotated) {
        this.type = type;
        this.xml = xml;
        this.annotated = annotated;
        if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                fields.put(component.getName(), null);
            }
        }
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                fields.put(field.getName(), field);
            }
        }
        for (Method method : type.isRecord() ? new Method[0] : type.getDeclaredMethods()) {
            String name = propertyName(method);
            if (name != null) {
                getters.merge(name, method, (a, b) -> a.getDeclaredAnnotations().length > 0 ? a : b);
            }
        }
    }

    private static @Nullable String propertyName(Method method) {
        if (Modifier.isStatic(method.getModifiers())
                || method.isSynthetic()
                || method.getParameterCount() > 0
                || method.getReturnType() == void.class) {
            return null;
        }
        String stem = stem(method);
        if (stem.isEmpty()) {
            return null;
        }
        boolean acronym =
                stem.length() > 1 && Character.isUpperCase(stem.charAt(0)) && Character.isUpperCase(stem.charAt(1));
        return acronym ? stem : Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
    }

    private static String stem(Method getter) {
        String name = getter.getName();
        if (name.startsWith("get")) {
            return name.substring(3);
        }
        boolean flag = getter.getReturnType() == boolean.class || getter.getReturnType() == Boolean.class;
        return flag && name.startsWith("is") ? name.substring(2) : "";
    }

    /** Returns where the class puts its id, or with {@code any} set, all its mapping annotations; null if nowhere. */
    @Nullable
    AccessType placement(boolean any) {
        if (!annotated) {
            return null;
        }
        boolean onField = fields.values().stream().anyMatch(field -> marks(field, any));
        boolean onGetter = getters.values().stream().anyMatch(getter -> marks(getter, any));
        if (onField && onGetter && !any) {
            long mappedFields =
                    fields.values().stream().filter(MemberScanner::isMapped).count();
            long mappedGetters =
                    getters.values().stream().filter(MemberScanner::isMapped).count();
            return mappedGetters > mappedFields ? AccessType.PROPERTY : AccessType.FIELD;
        }
        if (onField == onGetter) {
            return null;
        }
        return onField ? AccessType.FIELD : AccessType.PROPERTY;
    }

    private static boolean marks(AnnotatedElement member, boolean any) {
        if (!any) {
            return member.isAnnotationPresent(Id.class) || member.isAnnotationPresent(EmbeddedId.class);
        }
        return !member.isAnnotationPresent(Access.class) && isMapped(member);
    }

    private static boolean isMapped(AnnotatedElement member) {
        for (Annotation annotation : member.getDeclaredAnnotations()) {
            if (Annotations.isStandard(annotation) && !(annotation instanceof Transient)) {
                return true;
            }
        }
        return false;
    }

    List<PersistentMember> members(AccessType access) {
        Set<String> names = new LinkedHashSet<>(fields.keySet());
        names.addAll(getters.keySet());
        Map<String, XmlElement> described = new HashMap<>();
        if (xml != null) {
            xml.attributes.forEach((name, element) -> described.put(resolve(name, names, element), element));
        }
        List<PersistentMember> members = new ArrayList<>();
        for (String name : names) {
            XmlElement element = described.get(name);
            PersistentMember member =
                    xml != null && element != null ? fromXml(name, xml, element, access) : fromClass(name, access);
            if (member != null && !member.annotations().has(Transient.class)) {
                open(member);
                members.add(member);
            } else if (type.isRecord()) {
                throw new PersistenceException("The record component " + type.getName() + "." + name
                        + " cannot be transient, as its constructor needs a value. Make it a method.");
            }
        }
        return members;
    }

    private String resolve(String name, Set<String> names, XmlElement element) {
        if (names.contains(name)) {
            return name;
        }
        for (Map.Entry<String, Method> getter : getters.entrySet()) {
            if (stem(getter.getValue()).equalsIgnoreCase(name)) {
                return getter.getKey();
            }
        }
        throw element.error(
                type.getName() + " declares no attribute '" + name + "'." + Suggestions.didYouMean(name, names));
    }

    private @Nullable PersistentMember fromXml(String name, XmlClass owner, XmlElement element, AccessType access) {
        if (element.name().equals("transient")) {
            return null;
        }
        AccessType wanted = Objects.requireNonNullElse(owner.file.accessOf(element), access);
        Annotations annotations = new Annotations(owner.annotationsOf(element));
        Field field = fields.get(name);
        Method getter = getters.get(name);
        if (getter == null || (field != null && wanted == AccessType.FIELD)) {
            return new PersistentMember(name, Objects.requireNonNull(field), null, annotations);
        }
        return new PersistentMember(name, getter, requireSetter(getter), annotations);
    }

    private @Nullable PersistentMember fromClass(String name, AccessType access) {
        Field field = fields.get(name);
        Method getter = getters.get(name);
        boolean byField = field != null
                && !Modifier.isTransient(field.getModifiers())
                && (access == AccessType.FIELD || type.isRecord() || declares(field, AccessType.FIELD));
        if (getter != null && (declares(getter, AccessType.PROPERTY) || (!byField && access == AccessType.PROPERTY))) {
            Annotations annotations = annotationsOn(getter);
            if (annotations.has(Transient.class)) {
                return null;
            }
            Method setter = annotated && isMapped(getter) ? requireSetter(getter) : setter(getter);
            if (field != null && (setter == null || !isMapped(getter))) {
                warnIfMapped(field, name, AccessType.FIELD);
            }
            return setter == null ? null : new PersistentMember(name, getter, setter, annotations);
        }
        if (getter != null && (field == null || !isMapped(field))) {
            warnIfMapped(getter, name, AccessType.PROPERTY);
        }
        if (field != null && !byField && !Modifier.isTransient(field.getModifiers())) {
            warnIfMapped(field, name, AccessType.FIELD);
        }
        return byField && field != null ? new PersistentMember(name, field, null, annotationsOn(field)) : null;
    }

    private void warnIfMapped(AnnotatedElement unread, String name, AccessType needed) {
        if (annotated && isMapped(unread)) {
            System.getLogger("org.pjo.mapping")
                    .log(
                            System.Logger.Level.WARNING,
                            "The annotations on the " + (needed == AccessType.FIELD ? "field" : "getter") + " of "
                                    + type.getName() + "." + name
                                    + " have no effect under the class's access type. Move them, or add @Access("
                                    + needed + ").");
        }
    }

    private boolean declares(AnnotatedElement member, AccessType access) {
        Access declared = annotated ? member.getAnnotation(Access.class) : null;
        return declared != null && declared.value() == access;
    }

    private Annotations annotationsOn(AnnotatedElement member) {
        return annotated ? new Annotations(Annotations.declaredOn(member)) : Annotations.NONE;
    }

    private Method requireSetter(Method getter) {
        Method setter = setter(getter);
        if (setter == null) {
            throw new PersistenceException(type.getName() + "." + getter.getName() + "() is mapped, but there is no set"
                    + stem(getter) + "(" + getter.getReturnType().getSimpleName()
                    + "). Add that setter, or use field access.");
        }
        return setter;
    }

    private @Nullable Method setter(Method getter) {
        String name = "set" + stem(getter);
        Method wider = null;
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (!method.getName().equals(name) || method.getParameterCount() != 1) {
                    continue;
                }
                Class<?> parameter = method.getParameterTypes()[0];
                if (parameter == getter.getReturnType()) {
                    return method;
                }
                if (wider == null && parameter.isAssignableFrom(getter.getReturnType())) {
                    wider = method;
                }
            }
        }
        return wider;
    }

    private void open(PersistentMember member) {
        Method setter = member.setter();
        if (!((AccessibleObject) member.member()).trySetAccessible()
                || (setter != null && !setter.trySetAccessible())) {
            throw new PersistenceException("Cannot reach " + member + ". Add 'opens " + type.getPackageName()
                    + ";' to the module " + type.getModule().getName() + ".");
        }
    }
}
