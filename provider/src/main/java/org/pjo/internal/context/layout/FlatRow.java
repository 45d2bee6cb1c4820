package org.pjo.internal.context.layout;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.Decoder;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowReader;
import org.pjo.store.internal.row.StoredValues;

/**
 * The row of an entity that is nothing but fields in one table, and eager collections of values. Decoding it runs no
 * application code and gives equal values every time, so the row can stand in for a snapshot.
 */
public final class FlatRow {
    private final Class<?> javaType;
    private final Cell.Basic[] cells;
    private final List<Decoder.Column> columns = new ArrayList<>();
    private final int keyIndex;
    private final int[] days;
    private final boolean asksSource;

    /** Generated when the first instance is loaded. */
    private volatile Decoder @Nullable [] decoders;

    private FlatRow(Class<?> javaType, Shape shape, RowLayout row, int keyIndex) {
        this.javaType = javaType;
        this.cells = row.readCells();
        this.keyIndex = keyIndex;
        boolean anyOther = false;
        for (int i = 0; i < cells.length; i++) {
            Cell.Basic cell = cells[i];
            Decoder.Kind kind = cell.index() == keyIndex ? Decoder.Kind.OTHER : kindOf(cell.type());
            columns.add(new Decoder.Column((Field) shape.attribute(cell.index()).member(), cell.slot(), i, kind));
            anyOther |= kind == Decoder.Kind.OTHER;
        }
        this.days = shape.indexesOf(
                each -> each instanceof BasicAttribute basic && basic.type().isLegacyDay());
        this.asksSource = anyOther;
    }

    /**
     * Returns null unless all of a shape's attributes qualify.
     *
     * @param keyIndex the place of the id if the key is that very value, or else -1
     */
    static @Nullable FlatRow of(Class<?> javaType, Shape shape, RowLayout row, int keyIndex) {
        for (int i = 0; i < shape.size(); i++) {
            Attribute attribute = shape.attribute(i);
            boolean repeatable = attribute instanceof BasicAttribute basic
                    ? basic.type().isRepeatable()
                    : attribute instanceof PluralAttribute;
            if (!repeatable || !(attribute.member() instanceof Field)) {
                return null;
            }
        }
        return new FlatRow(javaType, shape, row, keyIndex);
    }

    private static Decoder.Kind kindOf(BasicType type) {
        if (!type.direct()) {
            return type.isLegacyDay() && type.javaType() == Date.class ? Decoder.Kind.DAY : Decoder.Kind.OTHER;
        }
        return switch (type.columnType()) {
            case VARCHAR -> Decoder.Kind.TEXT;
            case INTEGER -> Decoder.Kind.INT;
            case BIGINT -> Decoder.Kind.LONG;
            default -> Decoder.Kind.OTHER;
        };
    }

    /** Tells whether a row would give some values back exactly, which it does not for a day with a time. */
    public boolean keeps(@Nullable Object[] values, @Nullable TimeZone zone) {
        for (int index : days) {
            if (values[index] instanceof Date date && !BasicType.isStartOfDay(date, Objects.requireNonNull(zone))) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether any value depends on the time zone. */
    public boolean isZoned() {
        return days.length > 0;
    }

    /** Tells whether the decoders need {@link #value}. */
    boolean asksSource() {
        return asksSource;
    }

    Decoder[] decoders() {
        Decoder[] known = decoders;
        if (known == null) {
            known = Decoder.of(javaType, columns);
            decoders = known;
        }
        return known;
    }

    /** Returns the value of a decoder's column, which starts at an offset. */
    @Nullable
    Object value(DBPersistable row, @Nullable Object key, @Nullable TimeZone zone, int column, int offset) {
        Cell.Basic cell = cells[column];
        if (cell.index() == keyIndex && key != null) {
            return key;
        }
        return cell.type().isLegacyDay()
                ? cell.type().read(new RowReader(row), cell.slot(), zone)
                : cell.type().fromStore(StoredValues.value(row, cell.slot(), offset));
    }

    /** Overwrites the place of each basic attribute. The zone is needed if the row {@link #isZoned}. */
    public void read(DBPersistable row, @Nullable Object key, @Nullable TimeZone zone, @Nullable Object[] values) {
        RowReader reader = new RowReader(row);
        for (Cell.Basic cell : cells) {
            values[cell.index()] =
                    cell.index() == keyIndex && key != null ? key : cell.type().read(reader, cell.slot(), zone);
        }
    }
}
