package org.pjo.sql.internal.result;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.Graph;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.graph.EntityGraphs;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/** The making of entities from some rows of a result. Closing it before {@link #finish} forgets the incomplete ones. */
public final class Loading implements AutoCloseable {
    private final PersistenceContext context;
    private final boolean readOnly;
    private final @Nullable Graph<?> graph;
    private final List<Object> graphRoots = new ArrayList<>();
    private @Nullable View view;
    private @Nullable View overlaid;
    /** The rows that the entity being made has in its other tables. */
    private List<DBPersistable> others = List.of();

    private boolean finished;

    public Loading(PersistenceContext context, boolean readOnly, @Nullable Graph<?> graph) {
        this.context = context;
        this.readOnly = readOnly;
        this.graph = graph;
    }

    View view() {
        if (view == null) {
            view = context.view();
            context.objects().setLoadsReadOnly(readOnly);
        }
        return view;
    }

    /** Returns the managed instance for a root row; a new one is filled from that row and the other rows. */
    Object entity(EntityMapping type, DBPersistable root, List<DBPersistable> otherRows) {
        others = otherRows;
        try {
            Object entity = context.objects().entity(type, root, otherRows.isEmpty() ? view() : overlaid());
            if (graph instanceof EntityGraph<?> whole
                    && EntityGraphs.rootType(whole).isInstance(entity)) {
                graphRoots.add(entity);
            }
            return entity;
        } finally {
            others = List.of();
        }
    }

    private View overlaid() {
        if (overlaid == null) {
            overlaid = (View) Proxy.newProxyInstance(
                    View.class.getClassLoader(),
                    new Class<?>[] {View.class},
                    (proxy, method, arguments) -> read(method, arguments));
        }
        return overlaid;
    }

    /** While one entity is made, the only single rows that are asked of its tables are its own. */
    private @Nullable Object read(Method method, Object[] arguments) throws Throwable {
        if (method.getReturnType() == DBPersistable.class) {
            Table table = arguments[0] instanceof Index index ? index.table() : (Table) arguments[0];
            for (DBPersistable row : others) {
                if (row.table().id() == table.id()) {
                    return row;
                }
            }
        }
        try {
            return method.invoke(view(), arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    /** Completes the entities. */
    public void finish() {
        if (view != null) {
            context.objects().finishLoads();
            if (graph != null) {
                for (Object entity : graphRoots) {
                    context.objects().applyGraph(entity, graph, view);
                }
            }
        }
        finished = true;
    }

    @Override
    public void close() {
        if (view != null) {
            if (!finished) {
                context.objects().abandonLoads();
            }
            context.objects().setLoadsReadOnly(false);
            view.close();
        }
    }
}
