package org.pjo.bench.workload;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A model's part in the phases. It works on items, which are people or whole trees, numbered from 0 in id order.
 *
 * <p>The caller begins, commits and clears. A method that finds a wrong result throws {@link WrongResultException}.
 * The checks inside a batch cost a comparison or an array access per entity.
 */
interface Workload {
    /** Returns the entities in one item. */
    int itemSize();

    /** Builds all items, ready to be persisted. */
    List<?> build();

    /** Checks that the database holds exactly what {@link #build} made, and learns the ids. */
    void checkPersisted(EntityManager manager);

    /** Retrieves {@code count} items from {@code first} on and reads every field. */
    void retrieve(EntityManager manager, int first, int count);

    /** Runs one random query and reads every field of its results. */
    void query(EntityManager manager, SplittableRandom random);

    /** Retrieves {@code count} items from {@code first} on and changes each entity. */
    void update(EntityManager manager, int first, int count);

    /** Checks that the database shows this many changes to entities. */
    void checkUpdated(EntityManager manager, long changes);

    /** Retrieves {@code count} items from {@code first} on and removes each. */
    void remove(EntityManager manager, int first, int count);

    /** Checks that the database is empty. */
    void checkRemoved(EntityManager manager);
}
