package org.pjo.internal.mapping.source;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.MappedSuperclass;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.XmlElement;
import org.pjo.internal.text.XmlReader;

/** A unit's classes with its mapping files laid over them. */
public final class Sources {
    private final Set<Class<?>> classes = new LinkedHashSet<>();
    private final Map<Class<?>, XmlClass> described = new HashMap<>();
    private final Map<Class<?>, Annotations> annotations = new HashMap<>();
    private final Map<Class<?>, MemberScanner> scanners = new HashMap<>();
    private final Map<Class<?>, Boolean> xmlConverters = new HashMap<>();
    private final List<Annotation> globals = new ArrayList<>();
    private final List<CallbackSource> defaultListeners = new ArrayList<>();
    private boolean complete;
    private boolean cascadePersist;
    private @Nullable AccessType unitAccess;

    /** Reads the mapping files. */
    public Sources(List<Class<?>> listed, List<URL> mappingFiles, ClassLoader loader) {
        classes.addAll(listed);
        List<MappingFile> files = new ArrayList<>();
        for (URL url : mappingFiles) {
            XmlElement root = XmlReader.read(url);
            if (!root.name().equals("entity-mappings")) {
                throw root.error("a mapping file starts with <entity-mappings>, not <" + root.name() + ">.");
            }
            files.add(new MappingFile(root, loader));
        }
        files.forEach(this::readUnitDefaults);
        files.forEach(this::readClasses);
    }

    private void readUnitDefaults(MappingFile file) {
        for (XmlElement metadata : file.root().children("persistence-unit-metadata")) {
            metadata.allowOnlyChildren(
                    List.of("description", "xml-mapping-metadata-complete", "persistence-unit-defaults"));
            complete |= metadata.child("xml-mapping-metadata-complete") != null;
            for (XmlElement defaults : metadata.children("persistence-unit-defaults")) {
                defaults.allowOnlyChildren(List.of(
                        "description",
                        "schema",
                        "catalog",
                        "delimited-identifiers",
                        "access",
                        "cascade-persist",
                        "entity-listeners"));
                cascadePersist |= defaults.child("cascade-persist") != null;
                AccessType access = file.accessIn(defaults);
                unitAccess = access == null ? unitAccess : access;
                for (XmlElement listeners : defaults.children("entity-listeners")) {
                    defaultListeners.addAll(listeners(listeners, file));
                }
            }
        }
    }

    private List<CallbackSource> listeners(XmlElement listeners, MappingFile file) {
        listeners.allowOnlyChildren(List.of("entity-listener"));
        Set<String> children = new HashSet<>(XmlVocabulary.CALLBACKS.keySet());
        children.add("description");
        List<CallbackSource> found = new ArrayList<>();
        for (XmlElement listener : listeners.children()) {
            listener.allowOnlyChildren(children);
            found.add(CallbackSource.of(file.load(listener.requiredAttribute("class"), listener), listener, !complete));
        }
        return found;
    }

    private void readClasses(MappingFile file) {
        Set<String> children = new HashSet<>(List.of(
                "description", "persistence-unit-metadata", "package", "schema", "catalog", "access", "converter"));
        children.addAll(XmlVocabulary.GLOBAL.keySet());
        children.addAll(XmlVocabulary.CLASS_KINDS.keySet());
        file.root().allowOnlyChildren(children);
        for (XmlElement child : file.root().children()) {
            Class<? extends Annotation> global = XmlVocabulary.GLOBAL.get(child.name());
            if (global != null) {
                globals.add(XmlAnnotation.read(global, child, file));
            } else if (child.name().equals("converter")) {
                child.allowOnlyAttributes(List.of("class", "auto-apply"));
                Class<?> type = file.load(child.requiredAttribute("class"), child);
                Converter declared = type.getAnnotation(Converter.class);
                String auto = child.attribute("auto-apply");
                classes.add(type);
                xmlConverters.put(
                        type,
                        auto == null ? declared != null && declared.autoApply() : XmlAnnotation.flag(auto, child));
            } else if (XmlVocabulary.CLASS_KINDS.containsKey(child.name())) {
                Class<?> type = file.load(child.requiredAttribute("class"), child);
                classes.add(type);
                if (described.put(type, new XmlClass(child, file, complete)) != null) {
                    throw child.error(type.getName() + " is mapped twice. Keep one of its mappings.");
                }
            }
        }
    }

    /** Returns the listed classes, then those that only a mapping file names. */
    public Set<Class<?>> classes() {
        return Collections.unmodifiableSet(classes);
    }

    /** Returns the generators, queries and result mappings at the top of the mapping files. */
    public Annotations globals() {
        return new Annotations(globals);
    }

    /** Tells whether an annotation was read from a mapping file. */
    @SuppressWarnings("GetClassOnAnnotation") // It is the proxy's class that is wanted.
    public static boolean isFromXml(Annotation annotation) {
        return Proxy.isProxyClass(annotation.getClass())
                && Proxy.getInvocationHandler(annotation) instanceof XmlAnnotation;
    }

    /** Tells whether every association cascades persist. */
    public boolean cascadePersist() {
        return cascadePersist;
    }

    /** Returns the listeners of all entities. */
    public List<CallbackSource> defaultListeners() {
        return Collections.unmodifiableList(defaultListeners);
    }

    /** Returns the annotations in force on a class. */
    public Annotations on(Class<?> type) {
        Annotations known = annotations.get(type);
        if (known == null) {
            List<Annotation> found = complete ? new ArrayList<>() : Annotations.declaredOn(type);
            XmlClass xml = described.get(type);
            Boolean autoApply = xmlConverters.get(type);
            if (autoApply != null) {
                found.add(0, XmlAnnotation.of(Converter.class, Map.of("autoApply", autoApply)));
            }
            known = new Annotations(xml == null ? found : xml.overlay(found));
            annotations.put(type, known);
        }
        return known;
    }

    /** Returns the annotations on a class's package. */
    public Annotations onPackageOf(Class<?> type) {
        return complete ? Annotations.NONE : new Annotations(Annotations.declaredOn(type.getPackage()));
    }

    /** Returns a class and its entity and mapped superclasses or, for an embeddable, embeddable ones; topmost first. */
    public List<Class<?>> lineage(Class<?> type) {
        List<Class<?>> lineage = new ArrayList<>();
        lineage.add(type);
        for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
            Annotations declared = on(above);
            if (declared.has(Entity.class) || declared.has(MappedSuperclass.class) || declared.has(Embeddable.class)) {
                lineage.add(0, above);
            }
        }
        return lineage;
    }

    /** Returns the access type that the placement of annotations implies for these classes, or else the fallback. */
    public AccessType impliedAccess(List<Class<?>> lineage, AccessType fallback) {
        for (boolean any : new boolean[] {false, true}) {
            for (Class<?> type : lineage) {
                AccessType placed =
                        on(type).has(Access.class) ? null : scanner(type).placement(any);
                if (placed != null) {
                    return placed;
                }
            }
        }
        // A class that states its own access type speaks for the others only if they give no sign.
        return lineage.stream()
                .map(type -> scanner(type).placement(false))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(fallback);
    }

    /** Returns the persistent members that a class declares, given the access type implied for its hierarchy. */
    public List<PersistentMember> members(Class<?> type, AccessType implied) {
        Access explicit = on(type).get(Access.class);
        XmlClass xml = described.get(type);
        AccessType access = explicit == null ? scanner(type).placement(false) : explicit.value();
        if (access == null && scanner(type).placement(true) == null) {
            AccessType inFile = xml == null ? null : xml.file.accessIn(xml.file.root());
            access = inFile == null ? unitAccess : inFile;
        }
        return scanner(type).members(access == null ? implied : access);
    }

    private MemberScanner scanner(Class<?> type) {
        return scanners.computeIfAbsent(type, key -> new MemberScanner(key, described.get(key), annotated(key)));
    }

    private boolean annotated(Class<?> type) {
        XmlClass xml = described.get(type);
        return xml == null ? !complete : !xml.complete;
    }

    /** Returns the callback methods of an entity or mapped superclass itself. */
    public CallbackSource callbacksOf(Class<?> type) {
        XmlClass xml = described.get(type);
        return xml == null
                ? new CallbackSource(type, Map.of(), !complete)
                : CallbackSource.of(type, xml.element, !xml.complete);
    }

    /** Returns the listeners that an entity or mapped superclass names. */
    public List<CallbackSource> listenersOf(Class<?> type) {
        XmlClass xml = described.get(type);
        XmlElement element = xml == null ? null : xml.element.child("entity-listeners");
        if (xml != null && element != null) {
            return listeners(element, xml.file);
        }
        List<CallbackSource> found = new ArrayList<>();
        EntityListeners declared = on(type).get(EntityListeners.class);
        for (Class<?> listener : declared == null ? new Class<?>[0] : declared.value()) {
            found.add(new CallbackSource(listener, Map.of(), true));
        }
        return found;
    }
}
