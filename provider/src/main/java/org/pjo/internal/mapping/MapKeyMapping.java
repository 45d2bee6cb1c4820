package org.pjo.internal.mapping;

import java.util.List;

/** Where the keys of a map come from. */
public sealed interface MapKeyMapping {

    /** The key is a basic, embedded or to-one value with columns of its own in the element's row. */
    record Stored(Attribute key) implements MapKeyMapping {}

    /** The key is an attribute of the element, reached by this path. */
    record OfElement(List<Attribute> path) implements MapKeyMapping {}

    /** The key is the element's id, which has an id class. */
    record ElementId() implements MapKeyMapping {}
}
