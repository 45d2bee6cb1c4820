package org.pjo.store.internal.error;

/** A change to the catalog is unusable, or a table or index was used after it was dropped. */
public final class SchemaException extends StoreException {
    private static final long serialVersionUID = 1L;

    public SchemaException(String message) {
        super(message);
    }
}
