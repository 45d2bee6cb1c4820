package org.pjo.heap.internal.space;

import java.util.List;

/** What objects of one class look like, so that a tool can read them, and find their references, without that class. */
public record Shape(String name, List<Shape.Member> members, Shape.Tail tail) {
    /** What a member holds. The heap stores these names. */
    public enum Kind {
        INT8,
        INT16,
        INT32,
        INT64,
        REFERENCE
    }

    /** What follows the members. The heap stores these names. */
    public enum Tail {
        NONE,
        BYTES,
        REFERENCES,
        /** Bytes with references among them, which only the layer that defined the shape can find. */
        OWNED
    }

    /** One field. Fields follow each other with no gaps. */
    public record Member(String name, Kind kind) {}

    public Shape {
        members = List.copyOf(members);
    }
}
