package org.pjo.internal.mapping.bind;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EmbeddableMapping;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.source.Sources;
import org.pjo.internal.unit.Settings;

/** What all binders of one unit share: its sources, the entities and tables so far, and the work that is left. */
final class Binding {
    final Sources sources;
    final Naming naming;
    final HibernateSettings hibernate;
    final Map<Class<?>, EntityDraft> entities = new LinkedHashMap<>();
    final Map<Class<?>, EmbeddableMapping> embeddables = new LinkedHashMap<>();
    final List<MappedTable> tables = new ArrayList<>();
    /** Key columns whose id attribute is declared read-only, because another attribute maps them too. */
    final Set<MappedColumn> lentKeyColumns = new HashSet<>();

    private final Function<Class<?>, Object> beans;
    private final boolean constructsBeans;
    private final Map<Class<?>, Supplier<Object>> instances = new HashMap<>();
    private final Map<Phase, Deque<Runnable>> pending = new EnumMap<>(Phase.class);

    /** Work that has to wait, in the order in which it is done. */
    enum Phase {
        /** Needs every id, and the basic columns that may be referenced. */
        TO_ONE,
        /** Refers to the columns of other to-one attributes. */
        LATE_TO_ONE,
        /** May share columns with to-one attributes. */
        COLLECTION,
        /** Needs the owning side. */
        INVERSE,
        /** Needs every link. */
        ARRANGE,
        CHECK
    }

    Binding(Sources sources, Settings settings, @Nullable Function<Class<?>, Object> beans) {
        this.sources = sources;
        this.naming = Naming.of(settings);
        this.hibernate = HibernateSettings.of(settings);
        this.beans = beans == null ? Binding::construct : beans;
        this.constructsBeans = beans == null;
    }

    static PersistenceException refuse(Object what, String problemAndFix) {
        String name = what instanceof Class<?> type ? type.getName() : what.toString();
        return new PersistenceException("Cannot map " + name + ": " + problemAndFix);
    }

    static void warn(String message) {
        System.getLogger("org.pjo.mapping").log(System.Logger.Level.WARNING, message);
    }

    void later(Phase phase, Runnable work) {
        pending.computeIfAbsent(phase, key -> new ArrayDeque<>()).add(work);
    }

    /** Does the waiting work. It may add more, to any phase. */
    void finish() {
        for (Runnable work = next(); work != null; work = next()) {
            work.run();
        }
    }

    private @Nullable Runnable next() {
        for (Deque<Runnable> queue : pending.values()) {
            if (!queue.isEmpty()) {
                return queue.remove();
            }
        }
        return null;
    }

    /** Returns the stored form of the declared name, or of the default if that is empty. */
    String name(String declared, String fallback) {
        String name = declared.isBlank() ? fallback : declared.strip();
        return isQuoted(name) ? verbatim(name, name) : naming.physical(name);
    }

    /** Returns the declared name, or the default, with no naming rule applied. */
    static String verbatim(String declared, String fallback) {
        String name = declared.isBlank() ? fallback : declared.strip();
        return isQuoted(name) ? name.substring(1, name.length() - 1) : name;
    }

    private static boolean isQuoted(String name) {
        return name.length() > 2 && "\"`[".indexOf(name.charAt(0)) >= 0;
    }

    String name(String declared) {
        return name(declared, "");
    }

    MappedTable table(String name, boolean physical) {
        MappedTable table = new MappedTable(name, physical);
        if (physical) {
            tables.add(table);
        }
        return table;
    }

    EntityDraft draftOf(EntityMapping entity) {
        return Objects.requireNonNull(entities.get(entity.javaType()));
    }

    /**
     * Returns the unit's one instance of a listener or converter. A container's is asked for when first used, since
     * that bean may itself need the factory that is being built.
     */
    Supplier<Object> instanceOf(Class<?> type) {
        return instances.computeIfAbsent(type, key -> {
            Supplier<Object> instance = new SharedInstance(key, beans);
            if (constructsBeans) {
                Objects.requireNonNull(instance.get());
            }
            return instance;
        });
    }

    private static Object construct(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (NoSuchMethodException | InstantiationException e) {
            throw refuse(
                    type, "a listener or converter must be a concrete class with a constructor without arguments.");
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new PersistenceException("Cannot make an instance of " + type.getName() + ": " + cause, cause);
        }
    }
}
