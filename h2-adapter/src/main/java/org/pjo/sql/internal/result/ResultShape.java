package org.pjo.sql.internal.result;

import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.EntityResult;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.query.api.RowTuple;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.tree.ResultColumn;
import org.pjo.internal.text.Suggestions;

/** What the results of a query are to be: of a class, as a mapping declares, or plain columns. Immutable. */
public final class ResultShape {
    private static final List<Class<?>> CONTAINERS = List.of(Object[].class, Tuple.class, List.class, Map.class);

    private final ValueTypes types;
    /** The declared items of a row; none if they are its columns. */
    private final List<Item> items;
    /** One of the containers, or {@code Object} for a lone item and an array of several. */
    private final Class<?> container;

    private record Item(@Nullable String alias, Class<?> type, Binder binder) {}

    private interface Binder {
        RowMapper bind(Columns columns) throws SQLException;
    }

    private ResultShape(ValueTypes types, List<Item> items, Class<?> container) {
        this.types = types;
        this.items = items;
        this.container = container;
    }

    /** Returns the shape for a result class, or for none. */
    public static ResultShape of(ValueTypes types, @Nullable Class<?> resultClass) {
        Class<?> type = resultClass == null || resultClass == void.class ? Object.class : Types.boxed(resultClass);
        if (type == Object.class || CONTAINERS.contains(type)) {
            return new ResultShape(types, List.of(), type);
        }
        return new ResultShape(
                types, List.of(new Item(null, type, columns -> whole(types, type, columns))), Object.class);
    }

    private static RowMapper whole(ValueTypes types, Class<?> type, Columns columns) throws SQLException {
        EntityMapping entity = types.mapping().entity(type);
        int count = columns.labels().size();
        if (entity != null) {
            return new EntityReader(entity, Map.of(), columns);
        } else if (count == 1 && types.isValue(type)) {
            return column(types, columns, 1, type);
        } else if (type.getName().startsWith("java.") || type.isEnum() || type.isArray()) {
            throw new PersistenceException("The result class " + type.getTypeName() + " holds one column, and the query"
                    + " has " + columns.labels() + ". Use Object[], Tuple, or a class with such a constructor.");
        }
        List<ConstructorCall.Argument> arguments = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            arguments.add(new ConstructorCall.Argument(i, ValueTypes.classOf(columns.metadata, i)));
        }
        return new ConstructorCall(types, type, arguments, columns);
    }

    /** Returns the shape that a named mapping declares, or throws {@code IllegalArgumentException}. */
    public static ResultShape named(ValueTypes types, String name) {
        Map<String, SqlResultSetMapping> all = types.mapping().named().resultSetMappings();
        SqlResultSetMapping mapping = all.get(name);
        if (mapping == null) {
            throw new IllegalArgumentException(
                    "There is no result set mapping '" + name + "'." + Suggestions.didYouMean(name, all.keySet()));
        }
        return declared(types, mapping.entities(), mapping.classes(), mapping.columns());
    }

    /** Returns the shape that a named query declares, or throws {@code IllegalArgumentException}. */
    public static ResultShape of(ValueTypes types, NamedNativeQuery query) {
        ResultShape shape = query.resultSetMapping().isEmpty()
                ? declared(types, query.entities(), query.classes(), query.columns())
                : named(types, query.resultSetMapping());
        return query.resultClass() == void.class ? shape : shape.as(query.resultClass());
    }

    private static ResultShape declared(
            ValueTypes types, EntityResult[] entities, ConstructorResult[] classes, ColumnResult[] values) {
        List<Item> items = new ArrayList<>();
        for (EntityResult result : entities) {
            EntityMapping entity = types.mapping().entity(result.entityClass());
            if (entity == null) {
                throw new IllegalArgumentException(
                        result.entityClass().getName() + ", in an EntityResult, is not an entity of this unit.");
            }
            items.add(new Item(
                    null,
                    entity.javaType(),
                    columns -> new EntityReader(entity, FieldAliases.of(entity, result), columns)));
        }
        for (ConstructorResult result : classes) {
            items.add(new Item(null, result.targetClass(), columns -> construct(types, result, columns)));
        }
        for (ColumnResult result : values) {
            Class<?> type = result.type() == void.class ? Object.class : Types.boxed(result.type());
            items.add(new Item(
                    result.name(),
                    type,
                    columns -> column(types, columns, columns.require(result.name(), "a ColumnResult"), type)));
        }
        return new ResultShape(types, List.copyOf(items), Object.class);
    }

    private static RowMapper construct(ValueTypes types, ConstructorResult result, Columns columns)
            throws SQLException {
        List<ConstructorCall.Argument> arguments = new ArrayList<>();
        for (ColumnResult argument : result.columns()) {
            int column = columns.require(argument.name(), result.targetClass().getSimpleName());
            arguments.add(new ConstructorCall.Argument(
                    column,
                    argument.type() == void.class
                            ? ValueTypes.classOf(columns.metadata, column)
                            : Types.boxed(argument.type())));
        }
        return new ConstructorCall(types, result.targetClass(), arguments, columns);
    }

    private static RowMapper column(ValueTypes types, Columns columns, int column, Class<?> type) throws SQLException {
        ColumnReader reader = type == Object.class
                ? types.defaultReader(columns.metadata, column)
                : types.reader(columns.metadata, column, type);
        return (row, loading) -> reader.read(row);
    }

    /** Returns the class of the results, as far as it is known without the query's columns. */
    public Class<?> type() {
        if (container != Object.class || items.isEmpty()) {
            return container;
        }
        return items.size() == 1 ? items.get(0).type : Object[].class;
    }

    /** Returns this shape with results of a class, if one is given, or throws {@code IllegalArgumentException}. */
    public ResultShape as(@Nullable Class<?> resultClass) {
        Class<?> wanted = resultClass == null ? Object.class : Types.boxed(resultClass);
        if (wanted.isAssignableFrom(type())) {
            return this;
        } else if (items.isEmpty()) {
            return of(types, wanted);
        } else if (CONTAINERS.contains(wanted)) {
            return new ResultShape(types, items, wanted);
        }
        String label = items.get(0).alias;
        if (items.size() == 1 && label != null && types.isValue(wanted)) {
            Binder binder = columns -> column(types, columns, columns.require(label, "a ColumnResult"), wanted);
            return new ResultShape(types, List.of(new Item(label, wanted, binder)), Object.class);
        }
        throw new IllegalArgumentException(
                "The result class is " + wanted.getTypeName() + ", but the query gives " + type().getTypeName() + ".");
    }

    /** Prepares for the columns of one result. */
    public RowMapper bind(ResultSetMetaData metadata) throws SQLException {
        Columns columns = new Columns(metadata);
        List<RowMapper> mappers = new ArrayList<>();
        List<ResultColumn> described = new ArrayList<>();
        for (Item item : items) {
            mappers.add(item.binder.bind(columns));
            described.add(new ResultColumn(item.alias, item.type));
        }
        for (int i = 1; items.isEmpty() && i <= columns.labels().size(); i++) {
            mappers.add(column(types, columns, i, Object.class));
            described.add(new ResultColumn(columns.labels().get(i - 1), ValueTypes.defaultClassOf(metadata, i)));
        }
        if (container == Object.class && mappers.size() == 1) {
            return mappers.get(0);
        }
        Function<@Nullable Object[], Object> wrap = wrapper(described);
        return (row, loading) -> {
            @Nullable Object[] values = new Object[mappers.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = mappers.get(i).map(row, loading);
            }
            return wrap.apply(values);
        };
    }

    private Function<@Nullable Object[], Object> wrapper(List<ResultColumn> described) {
        if (container == Tuple.class) {
            List<TupleElement<?>> elements = RowTuple.elements(described);
            return values -> new RowTuple(elements, values);
        } else if (container == Map.class) {
            return values -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (int i = 0; i < values.length; i++) {
                    String alias = described.get(i).alias();
                    map.put(alias == null ? String.valueOf(i) : alias.toLowerCase(Locale.ROOT), values[i]);
                }
                return map;
            };
        }
        return container == List.class ? Arrays::asList : values -> values;
    }
}
