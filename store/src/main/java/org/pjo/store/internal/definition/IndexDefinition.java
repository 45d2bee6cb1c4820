package org.pjo.store.internal.definition;

import java.util.List;

/** An ordered index, which is read in either direction. A unique one allows any number of rows with a null in it. */
public record IndexDefinition(String name, List<String> columns, boolean unique) {
    public IndexDefinition {
        columns = List.copyOf(columns);
    }
}
