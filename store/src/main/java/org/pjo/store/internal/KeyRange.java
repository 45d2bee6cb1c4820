package org.pjo.store.internal;

import org.jspecify.annotations.Nullable;

/**
 * A part of an index: values for its leading columns, then optional bounds on the next column. A null among the leading
 * values selects nulls. A null bound is open, and a column with either bound never selects nulls.
 */
public final class KeyRange {
    public static final KeyRange ALL = new KeyRange(new Object[0], null, false, null, false);

    private final @Nullable Object[] equal;
    private final @Nullable Object lower;
    private final boolean lowerInclusive;
    private final @Nullable Object upper;
    private final boolean upperInclusive;

    public KeyRange(
            @Nullable Object[] equal,
            @Nullable Object lower,
            boolean lowerInclusive,
            @Nullable Object upper,
            boolean upperInclusive) {
        this.equal = equal;
        this.lower = lower;
        this.lowerInclusive = lowerInclusive;
        this.upper = upper;
        this.upperInclusive = upperInclusive;
    }

    public static KeyRange equalTo(@Nullable Object... values) {
        return new KeyRange(values, null, false, null, false);
    }

    public @Nullable Object[] equal() {
        return equal;
    }

    public @Nullable Object lower() {
        return lower;
    }

    public boolean lowerInclusive() {
        return lowerInclusive;
    }

    public @Nullable Object upper() {
        return upper;
    }

    public boolean upperInclusive() {
        return upperInclusive;
    }
}
