package org.pjo.sql.internal.result;

import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.EntityTable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.ComputedRows;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Makes an entity from the columns of a result. What the result lacks comes from the stored entity with that id. If
 * there is none, as when an entity class only carries a report's columns, the result is all that it has.
 */
final class EntityReader implements RowMapper {
    private final EntityMapping type;
    private final Columns columns;
    private final Map<MappedColumn, String> aliases;
    private final int[] keyColumns;
    /** The tables that may have the entity's first row: several only under table-per-class. */
    private final List<Part> roots = new ArrayList<>();

    private final List<Part> others = new ArrayList<>();

    /** One table, with the result's column, or 0, for each of its mapped ones. */
    @SuppressWarnings("ArrayRecordComponent") // Parts are never compared.
    private record Part(MappedTable table, List<MappedColumn> mapped, int[] sources, boolean own) {}

    /** Takes the labels of the columns that do not go by their mapped names. */
    EntityReader(EntityMapping type, Map<MappedColumn, String> aliases, Columns columns) throws SQLException {
        this.type = type;
        this.columns = columns;
        this.aliases = aliases;
        Map<MappedTable, EntityMapping> tables = new LinkedHashMap<>();
        for (EntityMapping member : type.family()) {
            for (EntityTable table : member.tables()) {
                tables.putIfAbsent(table.table(), member);
            }
        }
        List<MappedColumn> key = type.id().columns();
        keyColumns = new int[key.size()];
        for (int i = 0; i < keyColumns.length; i++) {
            keyColumns[i] = source(key.get(i), aliases.get(key.get(i)), List.of());
            if (keyColumns[i] == 0) {
                keyColumns[i] = joinedSource(i);
            }
            if (keyColumns[i] == 0) {
                throw columns.missing(
                        aliases.getOrDefault(key.get(i), key.get(i).name()), "the id of " + type);
            }
        }
        for (Map.Entry<MappedTable, EntityMapping> use : tables.entrySet()) {
            MappedTable table = use.getKey();
            if (table.physical()) {
                Part part = part(table, use.getValue(), List.copyOf(tables.keySet()));
                (table == use.getValue().rootTable() ? roots : others).add(part);
            }
        }
    }

    /** A subclass's own table may have another name for a column of the id. */
    private int joinedSource(int position) throws SQLException {
        for (EntityTable table : type.tables()) {
            int column = source(table.table().primaryKey().get(position), null, List.of());
            if (column != 0) {
                return column;
            }
        }
        return 0;
    }

    private Part part(MappedTable table, EntityMapping member, List<MappedTable> family) throws SQLException {
        Map<MappedColumn, String> local = new LinkedHashMap<>();
        aliases.forEach((column, label) -> local.put(member.local(column), label));
        List<MappedColumn> mapped = table.columns();
        int[] sources = new int[mapped.size()];
        for (int i = 0; i < sources.length; i++) {
            MappedColumn column = mapped.get(i);
            sources[i] = table.primaryKey().contains(column) ? 0 : source(column, local.get(column), family);
        }
        return new Part(table, mapped, sources, member == type);
    }

    /** Of several columns with one label, prefers that of the right table, and never takes that of a sibling table. */
    private int source(MappedColumn column, @Nullable String alias, List<MappedTable> family) throws SQLException {
        int chosen = 0;
        for (int candidate : columns.find(alias == null ? column.name() : alias)) {
            String table = columns.metadata.getTableName(candidate);
            if (column.table().name().equalsIgnoreCase(table)) {
                return candidate;
            }
            boolean sibling = alias == null
                    && type.inheritance() != InheritanceType.TABLE_PER_CLASS
                    && family.stream().anyMatch(other -> other.name().equalsIgnoreCase(table));
            if (chosen == 0 && !sibling) {
                chosen = candidate;
            }
        }
        if (chosen == 0 && alias != null) {
            throw columns.missing(alias, column.usedBy());
        }
        return chosen;
    }

    @Override
    public @Nullable Object map(ResultSet row, Loading loading) throws SQLException {
        List<MappedColumn> idColumns = type.id().columns();
        @Nullable Object[] key = new Object[keyColumns.length];
        for (int i = 0; i < key.length; i++) {
            MappedColumn column = idColumns.get(i);
            Class<?> valueClass = column.table().physical()
                    ? column.stored().type().valueClass()
                    : column.type().columnType().valueClass();
            key[i] = row.getObject(keyColumns[i], valueClass);
            if (key[i] == null) {
                return null;
            }
        }
        Part home = null;
        DBPersistable stored = null;
        for (Part root : roots) {
            stored = stored(root, key, loading);
            if (stored != null || (home == null && root.own)) {
                home = root;
            }
            if (stored != null) {
                break;
            }
        }
        if (home == null) {
            throw new PersistenceException("No stored " + type + " has the id " + Arrays.toString(key)
                    + ", and that class is abstract. Give the query a concrete class.");
        }
        List<DBPersistable> otherRows = new ArrayList<>();
        for (Part part : others) {
            DBPersistable base = stored == null ? null : stored(part, key, loading);
            if (base != null || (stored == null && part.own)) {
                otherRows.add(build(part, base, key, row));
            }
        }
        Object entity = loading.entity(type, build(home, stored, key, row), otherRows);
        if (!type.javaType().isInstance(entity)) {
            throw new PersistenceException("The query's row with the id " + Arrays.toString(key) + " is not a " + type
                    + ", but another class of " + type.root() + ". Filter the rows, or ask for " + type.root() + ".");
        }
        return entity;
    }

    private static @Nullable DBPersistable stored(Part part, @Nullable Object[] key, Loading loading) {
        return loading.view().first(Objects.requireNonNull(part.table.indexOn(part.table.primaryKey())), key);
    }

    private DBPersistable build(Part part, @Nullable DBPersistable base, @Nullable Object[] key, ResultSet row)
            throws SQLException {
        Table table = part.table.stored();
        @Nullable Object[] values = new Object[table.slotCount()];
        if (base != null) {
            Arrays.setAll(values, base::get);
        } else {
            for (int i = 0; i < key.length; i++) {
                values[part.table.primaryKey().get(i).slot()] = key[i];
            }
            Discriminator discriminator = type.discriminator();
            if (discriminator != null && discriminator.column().table() == part.table) {
                values[discriminator.column().slot()] = discriminator.type().toStore(type.discriminatorValue());
            }
        }
        boolean changed = false;
        for (int i = 0; i < part.sources.length; i++) {
            if (part.sources[i] != 0) {
                int slot = part.mapped.get(i).slot();
                Object value =
                        row.getObject(part.sources[i], table.column(slot).type().valueClass());
                changed |= !Objects.deepEquals(value, values[slot]);
                values[slot] = value;
            }
        }
        return base != null && !changed ? base : ComputedRows.of(table, values);
    }
}
