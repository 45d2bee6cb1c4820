package org.pjo.internal.mapping.bind;

import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.EntityTable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.type.BasicTypes;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/** Lays an entity out over its tables, according to its inheritance strategy. */
final class HierarchyBinder {
    private static final ForeignKeyDefinition.OnDelete RESTRICT = ForeignKeyDefinition.OnDelete.RESTRICT;

    private final Binding binding;
    private final Map<String, String> schemas = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final Map<String, EntityMapping> tableOwners = new HashMap<>();

    HierarchyBinder(Binding binding) {
        this.binding = binding;
    }

    /** Makes the tables, still without columns. The parent's must be made. */
    void place(EntityDraft draft) {
        EntityMapping entity = draft.mapping;
        EntityMapping parent = entity.parent();
        List<EntityTable> tables = new ArrayList<>(parent == null || draft.standsAlone() ? List.of() : parent.tables());
        MappedTable table;
        if (parent != null && entity.inheritance() == InheritanceType.SINGLE_TABLE) {
            table = parent.table();
        } else {
            Table declared = tableOf(draft);
            boolean physical = entity.inheritance() != InheritanceType.TABLE_PER_CLASS || !entity.isAbstract();
            table = binding.table(binding.name(declared == null ? "" : declared.name(), entity.name()), physical);
            tables.add(new EntityTable(table, false));
            checkOwnTable(entity, table);
        }
        Table declared = tableOf(draft);
        if (declared != null) {
            checkSchema(entity, table, declared.schema());
            TableDeclarations.constrain(binding, table, entity, declared.uniqueConstraints(), declared.indexes());
            if (declared.check().length > 0) {
                TableDeclarations.warnOfCheck(entity.javaType());
            }
        }
        for (SecondaryTable secondary : secondaryTables(draft)) {
            MappedTable extra = binding.table(binding.name(secondary.name()), table.physical());
            tables.add(new EntityTable(extra, true));
            TableDeclarations.constrain(binding, extra, entity, secondary.uniqueConstraints(), secondary.indexes());
            if (secondary.check().length > 0) {
                TableDeclarations.warnOfCheck(entity.javaType());
            }
        }
        entity.place(table, tables);
    }

    /** Where each class has a table, it is the table that tells which class a row is of. */
    private void checkOwnTable(EntityMapping entity, MappedTable table) {
        EntityMapping other = table.physical()
                ? tableOwners.putIfAbsent(
                        entity.root().name() + " " + table.name().toUpperCase(Locale.ROOT), entity)
                : null;
        if (other != null) {
            throw Binding.refuse(
                    entity.javaType(),
                    "under " + entity.inheritance() + " inheritance it needs a table of its own, and " + other + " has "
                            + table + " too. Name another table, or use SINGLE_TABLE.");
        }
    }

    private static @Nullable Table tableOf(EntityDraft draft) {
        return draft.annotations.get(Table.class);
    }

    private List<SecondaryTable> secondaryTables(EntityDraft draft) {
        return (draft.standsAlone() ? draft.lineage : draft.ownClasses())
                .stream()
                        .flatMap(type -> binding.sources.on(type).all(SecondaryTable.class).stream())
                        .toList();
    }

    /** A heap has one name space, so tables that only their schemas tell apart would be mixed up. */
    private void checkSchema(EntityMapping entity, MappedTable table, String schema) {
        String other = schema.isEmpty() ? null : schemas.putIfAbsent(table.name(), schema);
        if (other != null && !other.equalsIgnoreCase(schema)) {
            throw Binding.refuse(
                    entity.javaType(),
                    "the schemas " + other + " and " + schema + " both have a table " + table.name()
                            + ", and a heap has no schemas. Rename one of the tables.");
        }
    }

    /** Gives a joined table and secondary tables their keys, once the id is bound. */
    void joinTables(EntityDraft draft) {
        EntityMapping entity = draft.mapping;
        EntityMapping parent = entity.parent();
        String where = entity.javaType().getName();
        if (parent != null && entity.inheritance() == InheritanceType.JOINED) {
            JoinSpec spec = JoinSpec.ofPrimaryKey(draft.annotations.all(PrimaryKeyJoinColumn.class), null);
            key(entity.table(), new JoinColumnBinder(binding, where, parent, spec), where);
        }
        List<SecondaryTable> declared = secondaryTables(draft);
        int first = entity.tables().size() - declared.size();
        for (int i = 0; i < declared.size(); i++) {
            JoinSpec spec = JoinSpec.ofPrimaryKey(
                    List.of(declared.get(i).pkJoinColumns()), declared.get(i).foreignKey());
            key(entity.tables().get(first + i).table(), new JoinColumnBinder(binding, where, entity, spec), where);
        }
    }

    private static void key(MappedTable table, JoinColumnBinder columns, String where) {
        Reference reference = columns.addTo(table, UnaryOperator.identity(), JoinColumnBinder.Nulls.NEVER, RESTRICT);
        if (!reference.toPrimaryKey()) {
            throw Binding.refuse(
                    where,
                    "the table " + table + " must be joined on the whole primary key, not on " + reference.referenced()
                            + ". Correct its @PrimaryKeyJoinColumn.");
        }
        table.clusterBy(reference.columns(), true);
    }

    /** Adds the discriminator of a root's hierarchy, if it has one. */
    void discriminate(EntityDraft root) {
        EntityMapping entity = root.mapping;
        DiscriminatorColumn declared = root.inherited(DiscriminatorColumn.class, binding.sources);
        boolean needed = entity.inheritance() == InheritanceType.SINGLE_TABLE
                && (!entity.children().isEmpty() || root.annotations.has(DiscriminatorValue.class));
        if (entity.inheritance() == InheritanceType.TABLE_PER_CLASS || (declared == null && !needed)) {
            return;
        }
        DiscriminatorType kind = declared == null ? DiscriminatorType.STRING : declared.discriminatorType();
        String name = binding.name(declared == null ? "" : declared.name(), "DTYPE");
        BasicType type = BasicTypes.standard(
                "the discriminator of " + entity, kind == DiscriminatorType.INTEGER ? Integer.class : String.class);
        MappedColumn column = entity.rootTable()
                .add(
                        ColumnDefinition.of(name, type.naturalType()).withNullable(false),
                        null,
                        entity.javaType().getName());
        column.use(type);
        Discriminator discriminator = new Discriminator(column, type);
        Map<Object, EntityMapping> taken = new HashMap<>();
        for (EntityMapping member : entity.family()) {
            Object value = valueOf(member, kind);
            EntityMapping twin = member.isAbstract() ? null : taken.put(value, member);
            if (twin != null) {
                throw Binding.refuse(
                        member.javaType(),
                        "it has the same discriminator value as " + twin + ", '" + value
                                + "'. Give each its own @DiscriminatorValue.");
            }
            member.discriminate(discriminator, value);
        }
        column.startWith(entity.discriminatorValue());
    }

    private Object valueOf(EntityMapping entity, DiscriminatorType kind) {
        DiscriminatorValue declared = binding.draftOf(entity).annotations.get(DiscriminatorValue.class);
        if (declared == null) {
            return kind == DiscriminatorType.INTEGER ? (Object) entity.name().hashCode() : entity.name();
        }
        if (declared.value().equals("null") || declared.value().equals("not null")) {
            throw Binding.refuse(
                    entity.javaType(),
                    "Hibernate's discriminator value '" + declared.value()
                            + "' is not supported. Give the class a value of its own.");
        }
        try {
            return kind == DiscriminatorType.INTEGER
                    ? Integer.valueOf(declared.value().strip())
                    : declared.value();
        } catch (NumberFormatException e) {
            throw Binding.refuse(
                    entity.javaType(),
                    "its discriminator value '" + declared.value()
                            + "' is not an integer, as its discriminator column is. Change one of the two.");
        }
    }
}
