package org.pjo.internal.mapping.bind;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Lob;
import java.lang.annotation.Annotation;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.type.Form;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/**
 * Hibernate's annotations, known by name. A few are honoured and hints are ignored. Any other could change results, so
 * it is refused.
 */
final class HibernateAnnotations {
    private static final String PACKAGE = "org.hibernate.annotations.";

    // As in Hibernate's SqlTypes.
    private static final int JSON_CODE = 3001;
    private static final int JSON_ARRAY_CODE = 3018;
    private static final int ENUM_CODE = 6000;
    private static final int NAMED_ENUM_CODE = 6001;

    private static final Set<String> HONOURED = Set.of(
            "Cascade",
            "ColumnDefault",
            "CreationTimestamp",
            "CurrentTimestamp",
            "DynamicInsert",
            "FractionalSeconds",
            "GenericGenerator",
            "Immutable",
            "NaturalId",
            "OnDelete",
            "SQLOrder",
            "SortComparator",
            "SortNatural",
            "UpdateTimestamp",
            "UuidGenerator");

    private static final Set<String> HINTS = Set.of(
            "Array",
            "Bag",
            "BatchSize",
            "Cache",
            "Comment",
            "Comments",
            "ConcreteProxy",
            "DynamicUpdate",
            "Fetch",
            "FetchProfile",
            "FetchProfileOverride",
            "FetchProfiles",
            "Filter",
            "FilterDef",
            "FilterDefs",
            "FilterJoinTable",
            "Filters",
            "JdbcType",
            "JdbcTypeCode",
            "LazyCollection",
            "LazyGroup",
            "LazyToOne",
            "MapKeyJdbcTypeCode",
            "Mutability",
            "Nationalized",
            "NaturalIdCache",
            "PartitionKey",
            "Proxy",
            "QueryCacheLayout",
            "RowId",
            "SelectBeforeUpdate",
            "Synchronize",
            "TimeZoneStorage");

    private HibernateAnnotations() {}

    private static void checkVisible(Class<?> type) {
        for (String name : MissingAnnotations.on(type, PACKAGE)) {
            if (!HINTS.contains(name)) {
                throw Binding.refuse(
                        type,
                        "It was compiled with Hibernate's @" + name + ", which is not on the class path and would be"
                                + " ignored. Add org.hibernate.orm:hibernate-core at run time; it stays idle.");
            }
        }
    }

    static void check(Annotations annotations, Object where) {
        if (where instanceof Class<?> type) {
            checkVisible(type);
        }
        for (Annotation annotation : annotations.all()) {
            Class<? extends Annotation> type = annotation.annotationType();
            String name = type.getSimpleName();
            boolean refused;
            if (!type.getName().startsWith(PACKAGE)) {
                refused = type.getName().equals("org.hibernate.envers.Audited") || extendsHibernate(type);
            } else if (name.equals("Check") || name.equals("Checks")) {
                TableDeclarations.warnOfCheck(where);
                refused = false;
            } else {
                refused = !(HONOURED.contains(name) || HINTS.contains(name)) || changesResults(annotation);
            }
            if (refused) {
                throw Binding.refuse(
                        where,
                        "Hibernate's @" + name + " changes what is read or written, and PJO does not support it."
                                + " Remove it, and do its work in a query, a converter or a life-cycle callback.");
            }
        }
    }

    /** Tells whether a hint has a value that makes it more than one. */
    private static boolean changesResults(Annotation annotation) {
        Object value = Annotations.valueOf(annotation, "value");
        return switch (annotation.annotationType().getSimpleName()) {
            case "FilterDef" -> Boolean.TRUE.equals(Annotations.valueOf(annotation, "autoEnabled"));
            case "FilterDefs" ->
                value instanceof Annotation[] all && Arrays.stream(all).anyMatch(HibernateAnnotations::changesResults);
            case "TimeZoneStorage" -> !List.of("NATIVE", "AUTO", "DEFAULT").contains(String.valueOf(value));
            case "UuidGenerator" ->
                Annotations.valueOf(annotation, "algorithm") instanceof Class<?> own && !own.isInterface();
            default -> false;
        };
    }

    private static boolean extendsHibernate(Class<? extends Annotation> type) {
        if (type.getName().startsWith("jakarta.")) {
            return false;
        }
        return Arrays.stream(type.getAnnotations())
                .map(meta -> meta.annotationType().getName())
                .anyMatch(meta -> meta.startsWith(PACKAGE) && !HINTS.contains(meta.substring(PACKAGE.length())));
    }

    static boolean has(Annotations annotations, String name) {
        return annotations.named(PACKAGE + name) != null;
    }

    /** Returns an element of an annotation, or null if either is absent. */
    static @Nullable Object value(Annotations annotations, String name, String element) {
        Annotation annotation = annotations.named(PACKAGE + name);
        return annotation == null ? null : Annotations.valueOf(annotation, element);
    }

    static BasicAttribute.Stamp stamp(Annotations annotations) {
        if (has(annotations, "CreationTimestamp")) {
            return BasicAttribute.Stamp.ON_INSERT;
        }
        if (value(annotations, "CurrentTimestamp", "event") instanceof Object[] events
                && !Arrays.toString(events).contains("UPDATE")) {
            return BasicAttribute.Stamp.ON_INSERT;
        }
        return has(annotations, "UpdateTimestamp") || has(annotations, "CurrentTimestamp")
                ? BasicAttribute.Stamp.ON_INSERT_AND_UPDATE
                : BasicAttribute.Stamp.NEVER;
    }

    static ForeignKeyDefinition.OnDelete onDelete(Annotations annotations) {
        return switch (String.valueOf(value(annotations, "OnDelete", "action"))) {
            case "CASCADE" -> ForeignKeyDefinition.OnDelete.CASCADE;
            case "SET_NULL" -> ForeignKeyDefinition.OnDelete.SET_NULL;
            default -> ForeignKeyDefinition.OnDelete.RESTRICT;
        };
    }

    static List<CascadeType> cascades(Annotations annotations) {
        List<CascadeType> found = new ArrayList<>();
        if (value(annotations, "Cascade", "value") instanceof Object[] declared) {
            for (Object each : declared) {
                String name = each.toString().equals("DELETE") ? "REMOVE" : each.toString();
                Arrays.stream(CascadeType.values())
                        .filter(type -> type.name().equals(name))
                        .forEach(found::add);
            }
        }
        return found;
    }

    static boolean deletesOrphans(Annotations annotations) {
        return value(annotations, "Cascade", "value") instanceof Object[] declared
                && Arrays.toString(declared).contains("DELETE_ORPHAN");
    }

    static IdGenerator.RandomUuid uuids(Place place) {
        Object style = value(place.annotations(), "UuidGenerator", "style");
        return new IdGenerator.RandomUuid(
                List.of("TIME", "VERSION_6", "VERSION_7").contains(String.valueOf(style)));
    }

    /** Returns the encoding that is asked for a value that has no column type of its own, or null if none is. */
    static Form.@Nullable Encoding encoding(Place place) {
        if (!(value(place.annotations(), "JdbcTypeCode", "value") instanceof Integer code)) {
            return place.annotations().has(Lob.class) ? Form.Encoding.SERIAL : null;
        }
        return switch (code) {
            case JSON_CODE, JSON_ARRAY_CODE -> Form.Encoding.JSON;
            case Types.ARRAY -> Form.Encoding.ARRAY;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB, Types.JAVA_OBJECT ->
                Form.Encoding.SERIAL;
            default ->
                throw place.refuse("PJO cannot store its type under Hibernate's @JdbcTypeCode(" + code
                        + "). Use SqlTypes.JSON, or a converter.");
        };
    }

    /** Tells whether an enum is mapped to a database's own enum type, which holds names. */
    static boolean namesConstants(Annotations annotations) {
        return value(annotations, "JdbcTypeCode", "value") instanceof Integer code
                && List.of(Types.VARCHAR, ENUM_CODE, NAMED_ENUM_CODE).contains(code);
    }
}
