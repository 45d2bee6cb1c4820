package org.pjo.differential.application;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** One run of an application on one provider, which notes what the application sees. */
final class Session {
    private final EntityManagerFactory factory;
    private final List<String> seen = new ArrayList<>();

    Session(EntityManagerFactory factory) {
        this.factory = factory;
    }

    /** Does some work in a transaction of its own. */
    void run(Consumer<EntityManager> work) {
        factory.runInTransaction(work);
    }

    /** Returns what a transaction read, now detached. */
    <R> R call(Function<EntityManager, R> work) {
        return factory.callInTransaction(work);
    }

    /** Notes what a transaction reads. */
    void see(String what, Function<EntityManager, ?> read) {
        run(manager -> seen.add(what + ": " + text(read.apply(manager))));
    }

    /** Notes the rows of a query, given its positional arguments. */
    void query(String query, Object... arguments) {
        see(query, manager -> {
            Query prepared = manager.createQuery(query);
            for (int i = 0; i < arguments.length; i++) {
                prepared.setParameter(i + 1, arguments[i]);
            }
            return prepared.getResultList();
        });
    }

    /** Checks that a transaction is refused. */
    void refuses(String what, Consumer<EntityManager> work) {
        assertThatThrownBy(() -> run(work), what).isInstanceOf(PersistenceException.class);
    }

    List<String> seen() {
        return seen;
    }

    private static String text(Object value) {
        if (value instanceof Object[] values) {
            return text(Arrays.asList(values));
        }
        return value instanceof Collection<?> values
                ? values.stream().map(Session::text).toList().toString()
                : String.valueOf(value);
    }
}
