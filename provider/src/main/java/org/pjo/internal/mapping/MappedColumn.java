package org.pjo.internal.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** A column that the mapping uses. Attributes that name the same column of a table share one instance. */
public final class MappedColumn {
    private final MappedTable table;
    private final List<BasicType> types = new ArrayList<>();
    private final @Nullable MappedColumn source;
    private final String usedBy;
    private ColumnDefinition definition;
    private @Nullable Object initialValue;
    private boolean filledBySql;
    private int slot = -1;

    MappedColumn(MappedTable table, ColumnDefinition definition, @Nullable MappedColumn source, String usedBy) {
        this.table = table;
        this.definition = definition;
        this.source = source;
        this.usedBy = usedBy;
    }

    /** Returns the first definition with its type and limits raised to hold the second's values too, where they can be. */
    public static ColumnDefinition widest(ColumnDefinition first, ColumnDefinition second) {
        ColumnType own = first.type();
        ColumnType other = second.type();
        if (!other.widens(own)) {
            boolean exact = own.isInteger() || own == ColumnType.REAL;
            boolean wider = other == ColumnType.VARCHAR
                    ? own != ColumnType.BINARY
                    : exact && (other == ColumnType.DOUBLE || other == ColumnType.DECIMAL || other == ColumnType.REAL);
            return wider
                    ? first.withType(other)
                            .withLength(second.length())
                            .withScale(second.scale())
                            .withDefault(null)
                    : first;
        }
        int scale = first.scale() < 0 || second.scale() < 0 ? -1 : Math.max(first.scale(), second.scale());
        boolean unlimited = first.length() == 0 || second.length() == 0;
        int whole =
                Math.max(first.length() - Math.max(first.scale(), 0), second.length() - Math.max(second.scale(), 0));
        return first.withType(other).withScale(scale).withLength(unlimited ? 0 : whole + Math.max(scale, 0));
    }

    /** Returns the table. */
    public MappedTable table() {
        return table;
    }

    /** Returns the name, which is compared without regard to case. */
    public String name() {
        return definition.name();
    }

    /** Returns the place in a stored row, once the mapping is bound. */
    public int slot() {
        return slot;
    }

    /** Returns the stored column, whose type, limits and case rule are the ones in force. */
    public Column stored() {
        return table.stored().column(slot);
    }

    /** Returns the type of the first attribute on this column or, for a foreign key, on the column it refers to. */
    public BasicType type() {
        return types.isEmpty() ? Objects.requireNonNull(source).type() : types.get(0);
    }

    /** Returns the types of the basic attributes on this column. */
    public List<BasicType> types() {
        return Collections.unmodifiableList(types);
    }

    /** Returns the column whose values this one copies, if it was made as a foreign key. */
    public @Nullable MappedColumn source() {
        return source;
    }

    /** Names the first attribute or class that maps the column, for messages. */
    public String usedBy() {
        return usedBy;
    }

    /** Returns the column as the mapping would create it. */
    public ColumnDefinition definition() {
        return definition;
    }

    /** Returns what older rows read as when this column is added, for an attribute that cannot be null. */
    public @Nullable Object initialValue() {
        return initialValue;
    }

    /** Sets the initial value while the model is built. */
    public void startWith(@Nullable Object storeValue) {
        initialValue = storeValue;
    }

    /** Tells whether the column's values come from an SQL expression, so that only a script can make it. */
    public boolean filledBySql() {
        return filledBySql;
    }

    /** Leaves the column's values to SQL while the model is built. */
    public void leaveToSql() {
        filledBySql = true;
    }

    /** Changes the definition while the model is built. */
    public void redefine(ColumnDefinition changed) {
        definition = changed;
    }

    /** Adds an attribute's type while the model is built. */
    public void use(BasicType type) {
        types.add(type);
    }

    void bind(Column column) {
        slot = column.slot();
        types.forEach(type -> type.storeAs(column.type()));
    }

    @Override
    public String toString() {
        return table.name() + "." + name();
    }
}
