package org.pjo.internal.collection;

/** Where a {@link Lazy} gets its content. */
public interface ContentSource {

    /** Reads the content and hands it to {@link Lazy#fill}; does nothing if the owner is no longer managed. */
    void load();

    /** Names the attribute for messages, such as {@code Order.lines}. */
    String role();
}
