package org.pjo.internal.mapping;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/** A table that the mapping uses. Each hierarchy or collection that names a stored table has an instance of its own. */
public final class MappedTable {
    private final String name;
    private final boolean physical;
    private final Map<String, MappedColumn> columns = new LinkedHashMap<>();
    private final List<IndexSpec> indexes = new ArrayList<>();
    private final List<ReferenceSpec> references = new ArrayList<>();
    private List<MappedColumn> key = List.of();
    private boolean uniqueKey;
    private boolean omitsNulls;
    private final Map<String, String> spreadColumns = new LinkedHashMap<>();
    private @Nullable Table stored;
    private @Nullable String obstacle;

    /**
     * An index that the mapping asks for.
     *
     * @param name empty if the mapping gives none
     * @param descending the columns declared {@code DESC}, for scripts: the store reads any index in either direction
     */
    public record IndexSpec(String name, List<String> columns, boolean unique, List<String> descending) {
        /** Makes one that ascends. */
        public IndexSpec(String name, List<String> columns, boolean unique) {
            this(name, columns, unique, List.of());
        }
    }

    /**
     * A reference from this table. It always gets an index.
     *
     * @param name empty if the mapping gives none
     * @param onDelete null if it is not to be a constraint
     */
    public record ReferenceSpec(String name, Reference reference, ForeignKeyDefinition.@Nullable OnDelete onDelete) {}

    /** Makes an empty table. */
    public MappedTable(String name, boolean physical) {
        this.name = name;
        this.physical = physical;
    }

    /** Returns the name, which is compared without regard to case. */
    public String name() {
        return name;
    }

    /** Is false only for an abstract table-per-class entity, whose table lends its layout to subclasses. */
    public boolean physical() {
        return physical;
    }

    /** Returns the mapped columns. The stored table may have more, in another order. */
    public List<MappedColumn> columns() {
        return List.copyOf(columns.values());
    }

    /** Returns the column of this name, or null. */
    public @Nullable MappedColumn column(String columnName) {
        return columns.get(columnName.toUpperCase(Locale.ROOT));
    }

    /**
     * Returns the primary key, which a collection or join table may lack. If an entity's table was made by a script,
     * its stored key may be in another order: see {@link #indexOn}.
     */
    public List<MappedColumn> primaryKey() {
        return uniqueKey ? key : List.of();
    }

    /** Returns the columns that rows are clustered by: the primary key, or else those that refer to the owner. */
    public List<MappedColumn> key() {
        return key;
    }

    /** Returns the attribute of each column in which Hibernate keeps an embeddable whole, and which PJO cannot read. */
    public Map<String, String> spreadColumns() {
        return Collections.unmodifiableMap(spreadColumns);
    }

    /** Adds to {@link #spreadColumns} while the model is built. */
    public void spread(String column, String attribute) {
        spreadColumns.put(column, attribute);
    }

    /** Tells whether an insert leaves out the columns of null attributes, which then get their defaults. */
    public boolean omitsNulls() {
        return omitsNulls;
    }

    /** Makes inserts leave out nulls, while the model is built. */
    public void omitNulls() {
        omitsNulls = true;
    }

    /** Returns the declared indexes and unique constraints. */
    public List<IndexSpec> indexes() {
        return Collections.unmodifiableList(indexes);
    }

    /** Returns the references to other tables. */
    public List<ReferenceSpec> references() {
        return Collections.unmodifiableList(references);
    }

    /** Returns the store's table. It is another object after the schema is dropped and created again. */
    public Table stored() {
        if (stored == null) {
            throw new PersistenceException(Objects.requireNonNullElse(
                    obstacle, "The table " + name + " does not exist. Create the schema first."));
        }
        return stored;
    }

    /** Tells whether the table is bound to a stored one. */
    public boolean isBound() {
        return stored != null;
    }

    /**
     * Finds a stored index that starts with these columns in this order, or null. Binding makes sure of one for an
     * entity table's primary key and for both sides of each {@link Reference}.
     */
    public @Nullable Index indexOn(List<MappedColumn> leading) {
        for (Index index : stored().indexes()) {
            boolean matches = index.columns().size() >= leading.size();
            for (int i = 0; matches && i < leading.size(); i++) {
                matches = index.columns().get(i).slot() == leading.get(i).slot();
            }
            if (matches) {
                return index;
            }
        }
        return null;
    }

    /** Adds a column while the model is built, or returns the one that has its name. */
    public MappedColumn add(ColumnDefinition definition, @Nullable MappedColumn source, String usedBy) {
        return columns.computeIfAbsent(
                definition.name().toUpperCase(Locale.ROOT),
                folded -> new MappedColumn(this, definition, source, usedBy));
    }

    /** Adds an index while the model is built. */
    public void add(IndexSpec index) {
        indexes.add(index);
    }

    /** Adds a reference while the model is built. */
    public void add(ReferenceSpec reference) {
        references.add(reference);
    }

    /** Sets the key while the model is built. */
    public void clusterBy(List<MappedColumn> keyColumns, boolean unique) {
        key = List.copyOf(keyColumns);
        uniqueKey = unique;
        key.forEach(column -> column.redefine(column.definition().withNullable(false)));
    }

    /** Binds to a stored table that has every mapped column, in a type that fits. */
    public void bind(Table table) {
        columns.values().forEach(column -> column.bind(Objects.requireNonNull(table.column(column.name()))));
        stored = table;
    }

    /** Makes the use of the table fail for a reason, or with null because it does not exist. */
    public void unbind(@Nullable String reason) {
        obstacle = reason;
        stored = null;
    }

    @Override
    public String toString() {
        return name;
    }
}
