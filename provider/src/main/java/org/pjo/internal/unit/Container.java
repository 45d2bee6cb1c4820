package org.pjo.internal.unit;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a framework adds to a unit that the standard settings cannot say. It is the value of {@link #SETTING}. */
public interface Container {
    /** The property that holds a unit's container. */
    String SETTING = Container.class.getName();

    /** Returns a unit's container, or null if it has none. */
    static @Nullable Container of(Settings settings) {
        return settings.get(SETTING) instanceof Container container ? container : null;
    }

    /** Returns what makes listeners and converters when they are first needed, or null to use their constructors. */
    @Nullable
    Function<Class<?>, Object> beans();

    /** Tells whether the factory shows a property. Some libraries guess the provider from the properties' names. */
    boolean shows(String property);

    /** Tells whether scripts or migrations own the schema, so that the unit binds to it and adds nothing. */
    boolean leavesSchemaAlone();

    /** Tells whether the unit's tables are dropped when its factory closes. */
    boolean dropsOnClose();

    /** Tells whether a list of entities has each of them once, as Hibernate's has, though a join repeats it. */
    boolean foldsEntities();

    /** Hears of a JPQL or criteria query that ran, on its thread. The statement's {@code toString} names it. */
    void queried(Object statement, long nanos);
}
