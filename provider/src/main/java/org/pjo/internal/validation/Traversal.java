package org.pjo.internal.validation;

/** What validation must know of the unit's objects, so that it loads nothing and stays within one entity. */
public interface Traversal {
    /** Tells whether an attribute can be read without loading anything. */
    boolean isLoaded(Object owner, String attribute);

    /** Tells whether an attribute refers to other entities. */
    boolean isAssociation(Object owner, String attribute);
}
