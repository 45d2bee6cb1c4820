package org.pjo.heap.internal.session;

import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;

/** The heap of this JVM's durable roots, as the write barrier sees it. */
public final class Watcher {
    private static volatile @Nullable Session watching;

    /** A write under way to something that has a replica. Its session's lock is held. */
    private record Watched(Session session, Object target) {}

    private Watcher() {}

    /** Runs a recovery and then watches its session, unless another is being watched. */
    public static synchronized boolean start(Session session, BooleanSupplier recovery) {
        Session other = watching;
        if (other != null) {
            throw new HeapException("This JVM already has its durable roots, in the heap at " + other.location()
                    + ". Name all classes in one call, or close that heap first.");
        }
        boolean recovered = recovery.getAsBoolean();
        watching = session;
        return recovered;
    }

    public static synchronized void stop(Session session) {
        if (session.equals(watching)) {
            watching = null;
        }
    }

    /** Returns what {@link #after} must be given. */
    public static @Nullable Object before(@Nullable Object target) {
        Session session = watching;
        if (session == null || target == null || session.isAtWork()) {
            return null;
        }
        if (!session.watches(target)) {
            return target;
        }
        Watched watched = new Watched(session, target);
        session.beforeWrite();
        return watched;
    }

    public static @Nullable Object beforeStatic(Class<?> owner, String name) {
        Session session = watching;
        Field field = session == null ? null : StaticRoots.find(owner, name);
        if (session != null && field != null && !session.watches(field)) {
            throw new HeapException("The durable root " + StaticRoots.nameOf(field)
                    + " was not recovered, so this write would be lost. Name its class in DurableRoots.recover.");
        }
        return before(field);
    }

    /** Replicates a write to an object, or to some elements of an array. */
    public static void after(@Nullable Object token, int from, int to) {
        if (token instanceof Watched watched) {
            watched.session().afterWrite(watched.target(), from, to);
        } else if (token != null) {
            // Another thread may just have given it a replica, from its values before this write.
            VarHandle.fullFence();
            Session session = watching;
            if (session != null && session.watches(token)) {
                session.beforeWrite();
                session.afterWrite(token, from, to);
            }
        }
    }
}
