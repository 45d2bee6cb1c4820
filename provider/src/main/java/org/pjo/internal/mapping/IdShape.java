package org.pjo.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.type.BasicType;

/** How an id object, as given to {@code find}, breaks down into the values of key columns. */
public sealed interface IdShape {

    /** Returns the class of the id object, never a primitive. */
    Class<?> javaType();

    /** Returns the type of each column, in order. */
    default List<BasicType> types() {
        return this instanceof Composite composite
                ? composite.parts().stream()
                        .flatMap(part -> part.shape().types().stream())
                        .toList()
                : List.of(((Single) this).type());
    }

    /** One column. */
    record Single(BasicType type) implements IdShape {
        @Override
        public Class<?> javaType() {
            return type.javaType();
        }
    }

    /** An id class or embeddable, whose parts follow each other in the key. A record's are in component order. */
    record Composite(Class<?> javaType, List<Part> parts) implements IdShape {}

    /**
     * One member of a composite id.
     *
     * @param entity set when the member holds an entity, whose id has the given shape, and not that id itself
     */
    record Part(Property property, IdShape shape, @Nullable EntityMapping entity) {}
}
