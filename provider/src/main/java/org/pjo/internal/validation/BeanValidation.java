package org.pjo.internal.validation;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.groups.Default;
import jakarta.validation.spi.ValidationProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.Unit;

/** Validation through a Bean Validation provider, with the groups that the unit sets for each event. */
final class BeanValidation implements Validation {
    private final Map<Event, Class<?>[]> groups = new EnumMap<>(Event.class);
    private final @Nullable ValidatorFactory ownFactory;
    private final Validator validator;

    BeanValidation(Unit unit, Traversal traversal) {
        Class<?>[] standard = {Default.class};
        groups.put(Event.PRE_PERSIST, groups(unit, PersistenceConfiguration.VALIDATION_GROUP_PRE_PERSIST, standard));
        groups.put(Event.PRE_UPDATE, groups(unit, PersistenceConfiguration.VALIDATION_GROUP_PRE_UPDATE, standard));
        groups.put(Event.PRE_REMOVE, groups(unit, PersistenceConfiguration.VALIDATION_GROUP_PRE_REMOVE));
        Object given = unit.settings().get(PersistenceConfiguration.VALIDATION_FACTORY);
        ValidatorFactory factory;
        if (given == null) {
            factory = defaultFactory(unit);
            ownFactory = factory;
        } else if (given instanceof ValidatorFactory usersFactory) {
            factory = usersFactory;
            ownFactory = null;
        } else {
            throw new PersistenceException(PersistenceConfiguration.VALIDATION_FACTORY + " is a "
                    + given.getClass().getName() + ". Set it to a jakarta.validation.ValidatorFactory.");
        }
        validator = factory.usingContext()
                .traversableResolver(new LoadedStateResolver(traversal))
                .getValidator();
    }

    static boolean hasProvider(ClassLoader loader) {
        return ServiceLoader.load(ValidationProvider.class, loader).stream()
                        .findAny()
                        .isPresent()
                || ServiceLoader.load(ValidationProvider.class, ValidationProvider.class.getClassLoader()).stream()
                        .findAny()
                        .isPresent();
    }

    private static ValidatorFactory defaultFactory(Unit unit) {
        try {
            return jakarta.validation.Validation.buildDefaultValidatorFactory();
        } catch (ValidationException e) {
            throw new PersistenceException(
                    "Cannot start Bean Validation for the unit '" + unit.name() + "': " + e.getMessage()
                            + " Correct that, or set the unit's validation mode to NONE.",
                    e);
        }
    }

    private static Class<?>[] groups(Unit unit, String setting, Class<?>... fallback) {
        Object value = unit.settings().get(setting);
        if (value == null) {
            return fallback;
        }
        Iterable<?> items;
        if (value instanceof Object[] array) {
            items = Arrays.asList(array);
        } else if (value instanceof Iterable<?> several) {
            items = several;
        } else {
            items = value instanceof Class<?>
                    ? List.of(value)
                    : List.of(value.toString().split("[,\\s]+", -1));
        }
        List<Class<?>> found = new ArrayList<>();
        for (Object item : items) {
            if (!item.equals("")) {
                found.add(group(item, setting, unit.classLoader()));
            }
        }
        return found.toArray(new Class<?>[0]);
    }

    private static Class<?> group(Object item, String setting, ClassLoader loader) {
        Class<?> group;
        try {
            group = item instanceof Class<?> type ? type : Class.forName(item.toString(), false, loader);
        } catch (ClassNotFoundException e) {
            throw new PersistenceException(
                    setting + " names the group " + item + ", which is not on the class path. A nested interface is"
                            + " written Outer$Inner.",
                    e);
        }
        if (!group.isInterface()) {
            throw new PersistenceException(setting + " names " + group.getName() + ". A group must be an interface.");
        }
        return group;
    }

    @Override
    public @Nullable Consumer<Object> check(Class<?> entityClass, Event event) {
        Class<?>[] targeted = groups.get(event);
        if (targeted == null
                || targeted.length == 0
                || !validator.getConstraintsForClass(entityClass).isBeanConstrained()) {
            return null;
        }
        return entity -> {
            Set<ConstraintViolation<Object>> violations = validator.validate(entity, targeted);
            if (!violations.isEmpty()) {
                throw new ConstraintViolationException(describe(entityClass, event, violations), violations);
            }
        };
    }

    private static String describe(Class<?> entityClass, Event event, Set<ConstraintViolation<Object>> violations) {
        String verb = switch (event) {
            case PRE_PERSIST -> "persist";
            case PRE_UPDATE -> "update";
            case PRE_REMOVE -> "remove";
        };
        return violations.stream()
                .map(violation -> (violation.getPropertyPath() + " " + violation.getMessage()).strip())
                .sorted()
                .collect(Collectors.joining("; ", "Cannot " + verb + " " + entityClass.getSimpleName() + ": ", ""));
    }

    @Override
    public void close() {
        if (ownFactory != null) {
            ownFactory.close();
        }
    }
}
