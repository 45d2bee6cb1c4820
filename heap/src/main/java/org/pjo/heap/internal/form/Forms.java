package org.pjo.heap.internal.form;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Storable;

/** Chooses the form of each class, for one heap and one thread at a time. */
public final class Forms {
    private final Map<Class<?>, Form> forms = new HashMap<>();
    private final ClassLoader loader;
    private final boolean strict;

    /** With {@code strict}, an application's class is stored only if it is marked {@link Storable}. */
    public Forms(ClassLoader loader, boolean strict) {
        this.loader = loader;
        this.strict = strict;
    }

    public ClassLoader loader() {
        return loader;
    }

    public boolean isStrict() {
        return strict;
    }

    /** Returns the form in which a class's objects are written. */
    public Form of(Class<?> type) {
        Form form = forms.get(type);
        if (form == null) {
            form = choose(type);
            forms.put(type, form);
        }
        return form;
    }

    /** Returns the form that reads objects stored as some kind, or throws {@link IllegalArgumentException} with the reason. */
    public Form reading(Class<?> type, String kind) {
        Form form = kind.equals(SerialForm.KIND) && isJdk(type) ? new SerialForm(type, loader) : of(type);
        if (form instanceof Unstorable unstorable) {
            throw new IllegalArgumentException(unstorable.reason());
        }
        if (!form.kind().equals(kind)) {
            throw new IllegalArgumentException("it was stored as " + kind + ", and now has " + form.kind());
        }
        return form;
    }

    /** Tells whether a value comes back as null. */
    public boolean cannotStore(@Nullable Object value) {
        return value != null && !Inline.is(value) && of(value.getClass()) instanceof Unstorable;
    }

    public static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    static Form closed(Class<?> type) {
        return new Unstorable(type, "its module does not open " + type.getPackageName() + " to PJO");
    }

    private Form choose(Class<?> type) {
        if (type.isArray()) {
            return type.getComponentType().isPrimitive() ? new PrimitiveArrayForm(type) : new ArrayForm(type);
        }
        if (type.isHidden()) {
            return new Unstorable(type, "it is a lambda, which has no lasting name");
        }
        if (isJdk(type)) {
            return chooseForJdk(type);
        }
        if (type.getName().startsWith("org.pjo.heap.")) {
            return new Unstorable(type, "it is part of PJO");
        }
        if (strict && !type.isAnnotationPresent(Storable.class)) {
            return new Unstorable(type, "the heap is strict and the class is not marked @Storable");
        }
        return type.isRecord() ? RecordForm.of(type) : PlainForm.of(type);
    }

    private Form chooseForJdk(Class<?> type) {
        Form form = type == Class.class ? new ClassForm(loader) : CollectionForms.of(type);
        form = form != null ? form : ValueForms.of(type);
        if (form != null) {
            return form;
        }
        return Serializable.class.isAssignableFrom(type)
                ? new SerialForm(type, loader)
                : new Unstorable(type, "it is a class of the JDK that is not serialisable");
    }
}
