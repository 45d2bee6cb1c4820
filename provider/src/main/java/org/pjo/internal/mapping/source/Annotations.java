package org.pjo.internal.mapping.source;

import jakarta.persistence.PersistenceException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The annotations in force on a class, package or attribute. Those from XML come first, and so take precedence. */
public final class Annotations {
    /** No annotations. */
    public static final Annotations NONE = new Annotations(List.of());

    private final List<Annotation> all;

    Annotations(List<Annotation> all) {
        this.all = all;
    }

    /** Reads what the element itself declares, with the contents of the containers of repeated annotations. */
    static List<Annotation> declaredOn(AnnotatedElement element) {
        List<Annotation> found = new ArrayList<>();
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            Class<?> type = annotation.annotationType();
            if (isStandard(annotation)
                    && type.getName().endsWith("s")
                    && valueOf(annotation, "value") instanceof Annotation[] repeated) {
                found.addAll(List.of(repeated));
            }
            found.add(annotation);
        }
        return found;
    }

    static boolean isStandard(Annotation annotation) {
        return annotation.annotationType().getPackageName().equals("jakarta.persistence");
    }

    /** Reads an element of an annotation whose type is known only by name; null if it has no such element. */
    public static @Nullable Object valueOf(Annotation annotation, String element) {
        for (Method method : annotation.annotationType().getDeclaredMethods()) {
            if (method.getName().equals(element) && method.trySetAccessible()) {
                try {
                    return method.invoke(annotation);
                } catch (ReflectiveOperationException e) {
                    throw new PersistenceException("Cannot read '" + element + "' of " + annotation + ".", e);
                }
            }
        }
        return null;
    }

    /** Returns the annotation of this type, or null. */
    public <A extends Annotation> @Nullable A get(Class<A> type) {
        for (Annotation annotation : all) {
            if (type.isInstance(annotation)) {
                return type.cast(annotation);
            }
        }
        return null;
    }

    /** Tells whether there is an annotation of this type. */
    public boolean has(Class<? extends Annotation> type) {
        return get(type) != null;
    }

    /** Tells whether any annotation is one of Jakarta Persistence. */
    public boolean hasStandard() {
        return all.stream().anyMatch(Annotations::isStandard);
    }

    /** Returns the annotations of a repeatable type. */
    public <A extends Annotation> List<A> all(Class<A> type) {
        List<A> found = new ArrayList<>();
        for (Annotation annotation : all) {
            if (type.isInstance(annotation)) {
                found.add(type.cast(annotation));
            }
        }
        return found;
    }

    /** Returns these annotations followed by some more. */
    public Annotations plus(List<Annotation> more) {
        return new Annotations(Stream.concat(all.stream(), more.stream()).toList());
    }

    /** Returns every annotation. */
    public List<Annotation> all() {
        return Collections.unmodifiableList(all);
    }

    /** Returns the annotation whose type has this full name, or null. */
    public @Nullable Annotation named(String typeName) {
        for (Annotation annotation : all) {
            if (annotation.annotationType().getName().equals(typeName)) {
                return annotation;
            }
        }
        return null;
    }
}
