package org.pjo.internal.mapping.bind;

import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Callbacks;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.mapping.source.CallbackSource;
import org.pjo.internal.mapping.source.Sources;
import org.pjo.internal.text.Suggestions;

/** Collects an entity's callbacks: default listeners, then class listeners, then its own methods, superclasses first. */
final class CallbackBinder {
    private static final Map<Class<? extends Annotation>, LifecycleEvent> EVENTS = Map.of(
            PrePersist.class, LifecycleEvent.PRE_PERSIST,
            PostPersist.class, LifecycleEvent.POST_PERSIST,
            PreUpdate.class, LifecycleEvent.PRE_UPDATE,
            PostUpdate.class, LifecycleEvent.POST_UPDATE,
            PreRemove.class, LifecycleEvent.PRE_REMOVE,
            PostRemove.class, LifecycleEvent.POST_REMOVE,
            PostLoad.class, LifecycleEvent.POST_LOAD);

    private final Binding binding;
    private final EntityDraft entity;
    private final Map<LifecycleEvent, List<Callbacks.Callback>> callbacks = new EnumMap<>(LifecycleEvent.class);

    private record Found(LifecycleEvent event, Method method) {}

    private CallbackBinder(Binding binding, EntityDraft entity) {
        this.binding = binding;
        this.entity = entity;
    }

    static Callbacks bind(Binding binding, EntityDraft entity) {
        return new CallbackBinder(binding, entity).collect();
    }

    private Callbacks collect() {
        Sources sources = binding.sources;
        if (entity.inherited(ExcludeDefaultListeners.class, sources) == null) {
            sources.defaultListeners().forEach(listener -> addListener(listener, false));
        }
        List<CallbackSource> listeners = new ArrayList<>();
        List<Found> own = new ArrayList<>();
        for (Class<?> type : entity.lineage) {
            if (sources.on(type).has(ExcludeSuperclassListeners.class)) {
                listeners.clear();
            }
            listeners.addAll(sources.listenersOf(type));
            CallbackSource source = sources.callbacksOf(type);
            addAnnotated(own, type, source, 0);
            addNamed(own, source, 0);
        }
        listeners.forEach(listener -> addListener(listener, true));
        own.forEach(found -> add(found, null));
        return new Callbacks(callbacks);
    }

    private void addListener(CallbackSource listener, boolean mustApply) {
        Deque<Class<?>> classes = new ArrayDeque<>();
        for (Class<?> type = listener.type(); type != null && type != Object.class; type = type.getSuperclass()) {
            classes.push(type);
        }
        List<Found> methods = new ArrayList<>();
        classes.forEach(type -> addAnnotated(methods, type, listener, 1));
        addNamed(methods, listener, 1);
        boolean applied = false;
        for (Found found : methods) {
            if (accepts(found.method())) {
                add(found, binding.instanceOf(listener.type()));
                applied = true;
            }
        }
        if (mustApply && !applied && !methods.isEmpty() && !entity.mapping.isAbstract()) {
            throw Binding.refuse(
                    entity.mapping.javaType(),
                    "its listener's method " + methods.get(0).method()
                            + " cannot take it. Declare the parameter as the entity, a superclass or Object.");
        }
    }

    private boolean accepts(Method method) {
        return method.getParameterTypes()[0].isAssignableFrom(entity.mapping.javaType());
    }

    private static void addAnnotated(List<Found> found, Class<?> type, CallbackSource source, int parameters) {
        Method[] methods = source.annotated() ? type.getDeclaredMethods() : new Method[0];
        List<Found> declared = new ArrayList<>();
        for (Method method : methods) {
            for (Annotation annotation : method.getDeclaredAnnotations()) {
                LifecycleEvent event = EVENTS.get(annotation.annotationType());
                if (event != null
                        && !method.isSynthetic()
                        && !source.methodNames().containsKey(annotation.annotationType())) {
                    declared.add(new Found(event, checked(method, parameters)));
                }
            }
        }
        declared.sort(Comparator.comparing(each -> each.method().getName()));
        declared.forEach(each -> found.removeIf(earlier -> overrides(each.method(), earlier.method())));
        found.addAll(declared);
    }

    private void addNamed(List<Found> found, CallbackSource source, int parameters) {
        source.methodNames().forEach((annotation, name) -> {
            Method method = named(source.type(), name, parameters);
            LifecycleEvent event = Objects.requireNonNull(EVENTS.get(annotation));
            found.removeIf(earlier -> overrides(method, earlier.method()) || earlier.equals(new Found(event, method)));
            found.add(new Found(event, checked(method, parameters)));
        });
    }

    private Method named(Class<?> type, String name, int parameters) {
        Method other = null;
        Set<String> names = new HashSet<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                names.add(method.getName());
                if (method.getName().equals(name) && !method.isSynthetic()) {
                    if (method.getParameterCount() == parameters && (parameters == 0 || accepts(method))) {
                        return method;
                    }
                    other = other == null || method.getParameterCount() == parameters ? method : other;
                }
            }
        }
        if (other == null) {
            throw Binding.refuse(
                    type,
                    "a mapping file names its callback method '" + name + "', which it does not have."
                            + Suggestions.didYouMean(name, names));
        }
        return other;
    }

    private static boolean overrides(Method method, Method earlier) {
        return method.getName().equals(earlier.getName())
                && method.getDeclaringClass() != earlier.getDeclaringClass()
                && !Modifier.isPrivate(earlier.getModifiers());
    }

    private static Method checked(Method method, int parameters) {
        String name = method.getDeclaringClass().getName() + "." + method.getName();
        if (method.getParameterCount() != parameters || Modifier.isStatic(method.getModifiers())) {
            throw Binding.refuse(
                    name,
                    parameters == 0
                            ? "an entity's callback method must not be static, and takes no parameter."
                            : "a listener's callback method must not be static, and takes the entity as its one parameter.");
        }
        if (!method.trySetAccessible()) {
            throw Binding.refuse(name, "its module does not open the package. Add an 'opens' line for it.");
        }
        return method;
    }

    private void add(Found found, @Nullable Supplier<Object> listener) {
        callbacks
                .computeIfAbsent(found.event(), event -> new ArrayList<>())
                .add(new Callbacks.Callback(found.method(), listener));
    }
}
