package org.pjo.internal.manager;

import jakarta.persistence.Query;
import jakarta.persistence.TypedQueryReference;
import java.util.Map;
import org.pjo.internal.query.api.QueryHost;
import org.pjo.internal.query.function.ForeignFunctions;

/** The SQL of one started unit. Thread-safe. */
public interface UnitSql extends ForeignFunctions {
    /** Returns the SQL of an entity manager, which asks once. */
    ManagerSql open(QueryHost host);

    /** Runs the script that a setting gives as a reader, a URL or a resource's name. */
    void runScript(String setting, Object source);

    /** Writes the statements that create, or else drop, the mapping's tables to a writer or a URL. */
    void writeScript(boolean create, Object target);

    /** Tells whether a native query has this name. */
    boolean isNamed(String name);

    /**
     * Names a query if it is a native one or a call of a procedure, and tells whether it was. Either way, no earlier
     * native query keeps the name.
     */
    boolean addNamed(String name, Query query);

    /** Returns the named native queries whose results are of a class; {@code Object} gives them all. */
    <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType);
}
