package org.pjo.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a unit declares about data that its earlier classes stored.
 *
 * @param unit the unit's name, by which a later start knows the tables that it made
 */
public record Evolution(String unit, List<Rename> renames, List<Name> drops) {
    /**
     * A name as the user wrote it, and as the unit's naming would store it.
     *
     * @param owner the entity, table or enum in front of the dot; null if there is none
     */
    public record Name(@Nullable Name owner, String written, String stored) {
        @Override
        public String toString() {
            return owner == null ? written : owner + "." + written;
        }
    }

    /** A new name within the same owner. */
    public record Rename(Name from, Name to) {
        @Override
        public String toString() {
            return from + "=" + to.written();
        }
    }
}
