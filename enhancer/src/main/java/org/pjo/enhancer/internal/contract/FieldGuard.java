package org.pjo.enhancer.internal.contract;

import org.datanucleus.enhancement.Persistable;
import org.datanucleus.enhancement.StateManager;

/** A state manager that also hears of the two things that DataNucleus's enhancer does not report. */
public interface FieldGuard extends StateManager {
    /** The static method of an enhanced class that lists the fields it declares, in the order of their numbers. */
    String FIELD_NAMES = "__dnFieldNamesInit";

    /** Loads a field that a subclass, a nested class or another entity is about to use. */
    void beforeAccess(Persistable entity, String field);

    /** The entity with all its fields loaded, or a stand-in if it is a reference that has never been used. */
    Object serialForm(Persistable entity);
}
