package org.pjo.internal.mapping.source;

import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.Map;
import org.pjo.internal.text.XmlElement;

/**
 * A class whose methods may be callbacks: an entity, a mapped superclass or a listener.
 *
 * @param methodNames the methods that a mapping file names, by the annotation of their event
 * @param annotated whether the class's own annotations count
 */
public record CallbackSource(Class<?> type, Map<Class<? extends Annotation>, String> methodNames, boolean annotated) {

    static CallbackSource of(Class<?> type, XmlElement element, boolean annotated) {
        Map<Class<? extends Annotation>, String> names = new HashMap<>();
        for (XmlElement child : element.children()) {
            Class<? extends Annotation> event = XmlVocabulary.CALLBACKS.get(child.name());
            if (event != null) {
                names.put(event, child.requiredAttribute("method-name"));
            }
        }
        return new CallbackSource(type, names, annotated);
    }
}
