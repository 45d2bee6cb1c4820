package org.pjo.internal.mapping;

import jakarta.persistence.InheritanceType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entity class.
 *
 * <p>Under single-table and joined inheritance a subclass shares its superclass's {@link Attribute} instances. Under
 * table-per-class it has copies at the same indexes, with columns in its own table.
 */
@SuppressWarnings("NullAway.Init") // The model is a cyclic graph, so it is completed after construction.
public final class EntityMapping extends ManagedMapping {
    private final String name;
    private final int ordinal;
    private final @Nullable EntityMapping parent;
    private final EntityMapping root;
    private final InheritanceType inheritance;
    private final List<EntityMapping> children = new ArrayList<>();
    private final List<EntityMapping> family = new ArrayList<>();
    private List<EntityTable> tables;
    private MappedTable table;
    private IdMapping id;
    private @Nullable BasicAttribute version;
    private @Nullable Discriminator discriminator;
    private @Nullable Object discriminatorValue;
    private Callbacks callbacks;
    private @Nullable Boolean cacheable;
    private boolean immutable;

    /** Makes the mapping and adds it to its hierarchy. */
    public EntityMapping(
            Class<?> javaType, String name, int ordinal, @Nullable EntityMapping parent, InheritanceType inheritance) {
        super(javaType);
        this.name = name;
        this.ordinal = ordinal;
        this.parent = parent;
        this.root = parent == null ? this : parent.root;
        this.inheritance = inheritance;
        if (parent != null) {
            parent.children.add(this);
        }
        for (EntityMapping above = this; above != null; above = above.parent) {
            above.family.add(this);
        }
    }

    /** Gives the entity its tables while the model is built. */
    public void place(MappedTable table, List<EntityTable> tables) {
        this.table = table;
        this.tables = List.copyOf(tables);
    }

    /** Gives the entity its id while the model is built. */
    public void identify(IdMapping id) {
        this.id = id;
    }

    /** Gives the entity its discriminator while the model is built. */
    public void discriminate(Discriminator discriminator, @Nullable Object value) {
        this.discriminator = discriminator;
        this.discriminatorValue = value;
    }

    /** Gives the entity its behaviour while the model is built. */
    public void behave(
            @Nullable BasicAttribute version, Callbacks callbacks, @Nullable Boolean cacheable, boolean immutable) {
        this.version = version;
        this.callbacks = callbacks;
        this.cacheable = cacheable;
        this.immutable = immutable;
    }

    /** Returns the name used in queries. */
    public String name() {
        return name;
    }

    /** Returns the position in {@link Mapping#entities()}, for arrays of per-entity data. */
    public int ordinal() {
        return ordinal;
    }

    /** Returns the nearest entity superclass. */
    public @Nullable EntityMapping parent() {
        return parent;
    }

    /** Returns the top of the hierarchy, which may be this entity. */
    public EntityMapping root() {
        return root;
    }

    /** Returns the direct entity subclasses. */
    public List<EntityMapping> children() {
        return Collections.unmodifiableList(children);
    }

    /** Returns this entity and all its subclasses, superclasses first. */
    public List<EntityMapping> family() {
        return Collections.unmodifiableList(family);
    }

    /** Tells whether this entity is the other one or one of its subclasses. */
    public boolean isA(EntityMapping other) {
        return other.javaType().isAssignableFrom(javaType());
    }

    /** Tells whether the class is abstract. */
    public boolean isAbstract() {
        return Modifier.isAbstract(javaType().getModifiers());
    }

    /** Returns the hierarchy's strategy; {@code SINGLE_TABLE} for an entity on its own. */
    public InheritanceType inheritance() {
        return inheritance;
    }

    /** Returns the table of the attributes that this class declares. */
    public MappedTable table() {
        return table;
    }

    /** Returns the table that has a row for each instance: the root's, or under table-per-class its own. */
    public MappedTable rootTable() {
        return tables.get(0).table();
    }

    /** Returns every table that an instance of exactly this class has a row in, {@link #rootTable()} first. */
    public List<EntityTable> tables() {
        return tables;
    }

    /** Returns this entity's copy of a superclass's column under table-per-class, and otherwise the column itself. */
    public MappedColumn local(MappedColumn column) {
        if (inheritance != InheritanceType.TABLE_PER_CLASS) {
            return column;
        }
        for (EntityMapping above = parent; above != null; above = above.parent) {
            // An override may give the copy another name.
            for (Attribute inherited : above.attributes()) {
                int position = inherited.columns().indexOf(column);
                if (position >= 0) {
                    return attributes().get(inherited.index()).columns().get(position);
                }
            }
            if (above.table == column.table()) {
                return Objects.requireNonNull(table.column(column.name()));
            }
        }
        return column;
    }

    /** Returns the id, whose columns are {@link #rootTable()}'s primary key. */
    public IdMapping id() {
        return id;
    }

    /** Returns the version attribute. */
    public @Nullable BasicAttribute version() {
        return version;
    }

    /**
     * Returns the hierarchy's discriminator. A single-table hierarchy has one. A joined hierarchy has one only if it
     * is declared; without it, a row's class is the deepest one whose {@link #table()} has the key.
     */
    public @Nullable Discriminator discriminator() {
        return discriminator;
    }

    /** Returns the String or Integer that marks rows of exactly this class, if there is a discriminator. */
    public @Nullable Object discriminatorValue() {
        return discriminatorValue;
    }

    /** Returns the life-cycle callbacks, inherited and default ones included. */
    public Callbacks callbacks() {
        return callbacks;
    }

    /** Returns what {@code Cacheable} says, here or above, or null if nothing does. */
    public @Nullable Boolean cacheable() {
        return cacheable;
    }

    /** Tells whether changes to stored instances are ignored. No column of such an entity is updatable. */
    public boolean immutable() {
        return immutable;
    }

    @Override
    public String toString() {
        return name;
    }
}
