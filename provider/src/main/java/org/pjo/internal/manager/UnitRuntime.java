package org.pjo.internal.manager;

import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.metamodel.Metamodel;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.internal.context.ContextFactory;
import org.pjo.internal.graph.EntityGraphs;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.api.Queries;
import org.pjo.internal.schema.Schema;
import org.pjo.internal.unit.Container;
import org.pjo.internal.validation.Validation;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.error.StoreException;

/** The parts of a started unit, which its entity managers share. */
record UnitRuntime(
        Mapping mapping,
        Store store,
        Schema schema,
        Validation validation,
        ContextFactory contexts,
        Metamodel metamodel,
        EntityGraphs graphs,
        Queries queries,
        PersistenceUnitUtil unitUtil,
        UnitSql sql,
        SchemaWatch watch,
        @Nullable Container container,
        SchemaGeneration generation) {

    /** Takes up any change that was made to the tables from outside the unit. */
    void followSchema() {
        if (watch.isBehind()) {
            watch.catchUp(this::rebind);
        }
    }

    /** Forgets what was derived from the stored tables. */
    void rebind() {
        contexts.rebind();
        queries.invalidate();
    }

    void close() {
        try (store) {
            if (generation.dropsOnClose()) {
                schema.drop();
            }
        } catch (HeapException | StoreException e) {
            throw new PersistenceException(e.getMessage(), e);
        } finally {
            validation.close();
        }
    }
}
