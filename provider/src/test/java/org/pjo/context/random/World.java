package org.pjo.context.random;

/** Where an application keeps its objects: an entity manager, or the plain maps that say what that should do. */
interface World {
    Project project(int id);

    Person person(int id);

    void persist(Object entity);

    void remove(Object entity);
}
