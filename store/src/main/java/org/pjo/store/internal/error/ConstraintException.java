package org.pjo.store.internal.error;

/** A write would break a constraint. */
public final class ConstraintException extends StoreException {
    private static final long serialVersionUID = 1L;

    /** The kinds of constraint. */
    public enum Kind {
        PRIMARY_KEY,
        UNIQUE,
        NOT_NULL,
        FOREIGN_KEY,
        /** A row breaks one of the store's {@code RowRules}. */
        CHECK,
        /** A string, a byte array or a key is too long. */
        LENGTH,
        /** A number is outside its column's range. */
        RANGE
    }

    private final Kind kind;
    private final String table;
    private final String constraint;
    private final boolean missingParent;

    public ConstraintException(Kind kind, String table, String constraint, String message) {
        this(kind, table, constraint, message, false);
    }

    public ConstraintException(Kind kind, String table, String constraint, String message, boolean missingParent) {
        super(message);
        this.missingParent = missingParent;
        this.kind = kind;
        this.table = table;
        this.constraint = constraint;
    }

    public Kind kind() {
        return kind;
    }

    public String table() {
        return table;
    }

    /** Returns the name of the index, foreign key or column. */
    public String constraint() {
        return constraint;
    }

    /** Tells a row that refers to no parent from a parent that still has children. */
    public boolean missingParent() {
        return missingParent;
    }
}
