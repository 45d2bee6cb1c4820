package org.pjo.internal.mapping.bind;

import jakarta.persistence.Basic;
import jakarta.persistence.FetchType;
import jakarta.persistence.Lob;
import jakarta.persistence.Version;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.type.Stamps;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** Binds a basic attribute, element or map key to its column. */
final class BasicBinder {
    private final Binding binding;
    private final TypeResolver types;

    BasicBinder(Binding binding) {
        this.binding = binding;
        this.types = new TypeResolver(binding);
    }

    BasicAttribute bind(Place place) {
        Annotations annotations = place.annotations();
        ColumnSpec spec = ColumnSpec.at(place);
        BasicType type = inStorageZone(withSecondPrecision(place, types.resolve(place), spec));
        Basic basic = place.index() < 0 ? null : annotations.get(Basic.class);
        boolean id = place.role() == Place.Role.ID;
        boolean primitive = place.rawType().isPrimitive();
        boolean required = id || !spec.nullable() || (basic != null && !basic.optional());
        Attribute.Site site =
                place.site(!id && basic != null && basic.fetch() == FetchType.LAZY, !required && !primitive);
        MappedColumn derived = id ? place.draft().derivedColumns.get(place.path()) : null;
        if (derived != null) {
            return share(place, site, type, derived);
        }
        MappedTable table = TableDeclarations.tableFor(binding, place, spec.table());
        ColumnDefinition definition = define(place, type, spec);
        BasicAttribute.Stamp stamp = stamp(place, type);
        boolean insertable = spec.insertable() || id || stamp != BasicAttribute.Stamp.NEVER;
        boolean updatable = stamp == BasicAttribute.Stamp.ON_INSERT_AND_UPDATE
                || (spec.updatable() && stamp != BasicAttribute.Stamp.ON_INSERT);
        boolean unique = spec.unique();
        VendorDefinition vendor = vendorDefinition(place, spec);
        if (vendor != null) {
            definition = vendor.applyTo(definition, type);
            required |= vendor.notNull();
            unique |= vendor.unique();
            if (stamp == BasicAttribute.Stamp.NEVER
                    && Stamps.isTemporal(type)
                    && vendor.stamp() != BasicAttribute.Stamp.NEVER
                    && (!insertable || omitsNulls(place))) {
                stamp = insertable ? BasicAttribute.Stamp.ON_INSERT_IF_NULL : vendor.stamp();
                insertable = true;
                updatable |= stamp == BasicAttribute.Stamp.ON_INSERT_AND_UPDATE;
            }
            if (vendor.hasCheck()) {
                TableDeclarations.warnOfCheck(place);
            }
        }
        // A primitive in an embeddable is null along with the embeddable.
        boolean notNull = required || (primitive && place.owner() instanceof EntityMapping && insertable);
        MappedColumn column =
                table.add(definition.withNullable(!notNull || place.sharesRows(table)), null, place.toString());
        if (column.types().isEmpty() || insertable) {
            // Sibling classes may share a column, which then has to hold the values of each.
            column.redefine(MappedColumn.widest(column.definition(), definition));
        }
        boolean defaulted = stamp == BasicAttribute.Stamp.NEVER && (!insertable || omitsNulls(place));
        if (vendor != null && (vendor.computed() || (defaulted && vendor.hasUnknownDefault(definition)))) {
            column.leaveToSql();
        }
        column.use(type);
        if (primitive && !id && !type.converted() && place.owner() instanceof EntityMapping) {
            column.startWith(type.toStore(Array.get(Array.newInstance(place.rawType(), 1), 0)));
        } else if (annotations.has(Version.class) && type.naturalType().isInteger()) {
            column.startWith(0);
        }
        if (unique) {
            table.add(new MappedTable.IndexSpec("", List.of(column.name()), true));
        }
        if (id && !spec.insertable()) {
            binding.lentKeyColumns.add(column);
        }
        updatable &= !id && !AttributeBinder.frozen(binding, place);
        return new BasicAttribute(site, type, column, insertable, updatable, stamp);
    }

    private static BasicAttribute share(Place place, Attribute.Site site, BasicType type, MappedColumn column) {
        if (!type.fits(column.definition().type())) {
            throw place.refuse("it is a " + type + ", but @MapsId fills it from an id of type " + column.type()
                    + ". Give both the same type.");
        }
        column.use(type);
        return new BasicAttribute(site, type, column, true, false, BasicAttribute.Stamp.NEVER);
    }

    /** Hibernate sizes a column by the longest value that Bean Validation allows, and applications rely on that. */
    private static int validatedLength(Annotations annotations) {
        int length = ColumnSpec.DEFAULT_LENGTH;
        for (String name :
                List.of("jakarta.validation.constraints.Size", "org.hibernate.validator.constraints.Length")) {
            Annotation limit = annotations.named(name);
            if (limit != null && Annotations.valueOf(limit, "max") instanceof Integer max && max < Integer.MAX_VALUE) {
                length = Math.max(length, max);
            }
        }
        return length;
    }

    private static BasicType withSecondPrecision(Place place, BasicType type, ColumnSpec spec) {
        int digits = HibernateAnnotations.value(place.annotations(), "FractionalSeconds", "value")
                        instanceof Integer declared
                ? declared
                : spec.secondPrecision();
        // A version that lost digits could repeat.
        return digits < 0 || place.annotations().has(Version.class) ? type : type.withSecondPrecision(digits);
    }

    private static BasicAttribute.Stamp stamp(Place place, BasicType type) {
        boolean wholeId = place.role() == Place.Role.ID && place.owner() instanceof EntityMapping;
        if (!wholeId && HibernateAnnotations.has(place.annotations(), "UuidGenerator")) {
            boolean suits = (type.javaType() == UUID.class || type.javaType() == String.class)
                    && place.role() == Place.Role.STATE;
            if (!suits || HibernateAnnotations.uuids(place).ordered()) {
                throw place.refuse(
                        "outside an id, @UuidGenerator makes only a random UUID or String in an entity's own state. Set the value in a life-cycle callback.");
            }
            return BasicAttribute.Stamp.UUID_ON_INSERT;
        }
        BasicAttribute.Stamp stamp = HibernateAnnotations.stamp(place.annotations());
        if (stamp == BasicAttribute.Stamp.NEVER || place.annotations().has(Version.class)) {
            return BasicAttribute.Stamp.NEVER;
        }
        if (!Stamps.isTemporal(type) || place.role() != Place.Role.STATE) {
            throw place.refuse("a generated timestamp must be a date or time in an entity's own state."
                    + " Change its type, or set it in a life-cycle callback.");
        }
        return stamp;
    }

    private static @Nullable VendorDefinition vendorDefinition(Place place, ColumnSpec spec) {
        Object declaredDefault = HibernateAnnotations.value(place.annotations(), "ColumnDefault", "value");
        String text = declaredDefault == null ? spec.definition() : spec.definition() + " default " + declaredDefault;
        return text.isBlank() ? null : new VendorDefinition(text);
    }

    private static boolean omitsNulls(Place place) {
        return place.entity() != null
                && place.role() == Place.Role.STATE
                && !place.rawType().isPrimitive()
                && HibernateAnnotations.has(place.draft().annotations, "DynamicInsert");
    }

    private BasicType inStorageZone(BasicType type) {
        ZoneId zone = binding.hibernate.storageZone();
        return zone == null ? type : type.withStorageZone(zone);
    }

    private ColumnDefinition define(Place place, BasicType type, ColumnSpec spec) {
        if (spec.length() < 0 || spec.precision() < 0 || spec.scale() < 0) {
            throw place.refuse("its column's length, precision and scale must not be negative.");
        }
        String name = binding.name(spec.name(), binding.naming.stem(place) + (place.isMapKey() ? "_KEY" : ""));
        ColumnDefinition column = ColumnDefinition.of(name, type.naturalType());
        if (column.type() == ColumnType.DECIMAL) {
            boolean rounded = spec.scale() > 0 && type.columnSideType() == BigDecimal.class;
            return rounded ? column.withLength(spec.precision()).withScale(spec.scale()) : column;
        }
        if (column.type() != ColumnType.VARCHAR && column.type() != ColumnType.BINARY) {
            return column;
        }
        if (type.columnSideType() == Character.class) {
            return column.withLength(1);
        }
        boolean large = (place.annotations().has(Lob.class) && !place.isMapKey())
                || type.columnSideType().getPackageName().equals("java.sql");
        boolean unlimited = type.form().element() != null
                || (spec.length() == ColumnSpec.DEFAULT_LENGTH
                        && (column.type() == ColumnType.BINARY
                                || HibernateAnnotations.has(place.annotations(), "JdbcTypeCode")));
        boolean defaulted = spec.length() == ColumnSpec.DEFAULT_LENGTH && place.index() >= 0;
        return large || unlimited
                ? column
                : column.withLength(defaulted ? validatedLength(place.annotations()) : spec.length());
    }
}
