package org.pjo.internal.mapping.bind;

import jakarta.persistence.Column;
import jakarta.persistence.MapKeyColumn;

/** What {@link Column} or {@link MapKeyColumn} declares. */
record ColumnSpec(
        String name,
        String table,
        boolean unique,
        boolean nullable,
        boolean insertable,
        boolean updatable,
        String definition,
        int length,
        int precision,
        int scale,
        int secondPrecision) {

    static final int DEFAULT_LENGTH = 255;
    private static final ColumnSpec DEFAULT =
            new ColumnSpec("", "", false, true, true, true, "", DEFAULT_LENGTH, 0, 0, -1);

    static ColumnSpec at(Place place) {
        Column column = place.overrides().column();
        if (column == null && place.isMapKey()) {
            MapKeyColumn key = place.annotations().get(MapKeyColumn.class);
            return key == null
                    ? DEFAULT
                    : new ColumnSpec(
                            key.name(),
                            "",
                            key.unique(),
                            true,
                            key.insertable(),
                            key.updatable(),
                            key.columnDefinition(),
                            key.length(),
                            key.precision(),
                            key.scale(),
                            -1);
        }
        if (column == null) {
            column = place.annotations().get(Column.class);
        }
        if (column == null) {
            return DEFAULT;
        }
        if (column.check().length > 0) {
            TableDeclarations.warnOfCheck(place);
        }
        return new ColumnSpec(
                column.name(),
                column.table(),
                column.unique(),
                column.nullable(),
                column.insertable(),
                column.updatable(),
                column.columnDefinition(),
                column.length(),
                column.precision(),
                column.scale(),
                column.secondPrecision());
    }
}
