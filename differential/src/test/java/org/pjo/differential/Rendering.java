package org.pjo.differential;

import jakarta.persistence.Entity;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Tuple;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.hibernate.Hibernate;
import org.pjo.differential.model.Address;
import org.pjo.differential.model.Views;

/** Writes results as text that shows their classes, so that those of two providers can be compared. */
final class Rendering {
    /** Floating-point results may differ in their last digits. */
    private static final MathContext DIGITS = new MathContext(11);

    private final PersistenceUnitUtil unit;

    Rendering(PersistenceUnitUtil unit) {
        this.unit = unit;
    }

    String fetched(Object entity, String attribute) {
        return unit.isLoaded(entity, attribute) ? show(field(entity, attribute)) : "nothing";
    }

    String show(Object value) {
        if (value == null) {
            return "null";
        } else if (value instanceof Class<?> type) {
            return type.getSimpleName() + ".class";
        } else if (value instanceof String) {
            return "'" + value + "'";
        } else if (value instanceof Object[] row) {
            return Arrays.stream(row).map(this::show).toList().toString();
        } else if (value instanceof Tuple tuple) {
            return tuple.getElements().stream()
                    .map(element -> element.getAlias() + "=" + show(tuple.get(element)))
                    .toList()
                    .toString();
        } else if (value instanceof Collection<?> elements) {
            return elements.stream().map(this::show).sorted().toList().toString();
        } else if (value instanceof Map<?, ?> map) {
            return show(map.entrySet());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return show(entry.getKey()) + "->" + show(entry.getValue());
        } else if (value instanceof Number) {
            String digits = new BigDecimal(value.toString())
                    .round(DIGITS)
                    .stripTrailingZeros()
                    .toPlainString();
            return value instanceof Integer
                    ? digits
                    : digits + ":" + value.getClass().getSimpleName();
        } else if (value instanceof java.util.Date date) {
            return local(date).toString();
        } else if (value instanceof Views.Alone alone) {
            return show(alone.item());
        } else if (value instanceof Address) {
            return "Address" + show(new Object[] {field(value, "city"), field(value, "zip")});
        }
        return entity(value);
    }

    /** The specification leaves the class of a literal in JDBC's escape syntax open. */
    private static Object local(java.util.Date value) {
        if (value instanceof Date date) {
            return date.toLocalDate();
        }
        return value instanceof Time time ? time.toLocalTime() : ((Timestamp) value).toLocalDateTime();
    }

    private String entity(Object value) {
        Class<?> type = Hibernate.unproxy(value).getClass();
        while (type != null && !type.isAnnotationPresent(Entity.class)) {
            type = type.getSuperclass();
        }
        return type == null ? value.toString() : type.getSimpleName() + "#" + unit.getIdentifier(value);
    }

    private static Object field(Object owner, String name) {
        Object target = Hibernate.unproxy(owner);
        for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name) && field.trySetAccessible()) {
                    try {
                        return field.get(target);
                    } catch (IllegalAccessException e) {
                        throw new IllegalStateException(e);
                    }
                }
            }
        }
        throw new IllegalArgumentException(name);
    }
}
