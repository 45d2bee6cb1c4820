package org.pjo.sql.internal.dictionary;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.h2.engine.Mode;
import org.h2.engine.SessionLocal;
import org.h2.util.Utils;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.rule.TableRules;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.RowRules;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.error.StoreException;
import org.pjo.store.internal.row.DBPersistable;

/**
 * The H2 database of one open heap. Statements share it; DDL, and loading a catalog that something else has changed,
 * have it alone. Locks are taken in this order: that one, the store's, this object's monitor. Rules come with the
 * store's lock held, and so need only the monitor.
 */
public final class Dictionary implements RowRules {
    private final Store store;
    private final ReentrantReadWriteLock use = new ReentrantReadWriteLock();
    private final Counters counters = new Counters();
    private final Map<Table, TableRules> rules = new WeakHashMap<>();
    private volatile Options latest;
    private volatile @Nullable H2Instance h2;
    private volatile @Nullable Catalog loaded;
    private boolean everLoaded;
    private boolean closed;

    /** Lets the store find the adapter. */
    public static final class Provider implements RowRules.Provider {
        public Provider() {}

        @Override
        public RowRules open(Store store) {
            return new Dictionary(store);
        }
    }

    private Dictionary(Store store) {
        this.store = store;
        this.latest = Options.of("jdbc:pjo:" + store.location());
    }

    /** Returns the dictionary of a store's heap. H2 does not start until it is needed. */
    public static Dictionary of(Store store) {
        return (Dictionary) store.rules(new Provider());
    }

    /** Returns the options that a connection last brought, for those that bring none. */
    public Options latestOptions() {
        return latest;
    }

    /** Takes note of a connection's options, or refuses those that come too late. */
    public synchronized void adopt(Options options) {
        H2Instance running = h2;
        if (running != null) {
            Map<String, String> inForce = running.database().getSettings().getSettings();
            options.naming().forEach((key, value) -> {
                if (Utils.parseBoolean(value, false, true) != Utils.parseBoolean(inForce.get(key), false, true)) {
                    throw Errors.unsupported(
                            key + "=" + value + " on a heap that SQL is already using without it",
                            "Give all connections the same setting.");
                }
            });
        }
        latest = options.naming().isEmpty()
                ? new Options(options.url(), latest.naming(), options.session(), options.others())
                : options;
    }

    public Counters counters() {
        return counters;
    }

    public H2Session borrow(Options options) {
        H2Instance running = h2;
        if (running == null || !running.isAlive()) {
            alone(() -> load(store.catalog()));
        }
        // The options may name a schema that only the catalog has.
        share(false);
        try {
            return requireNonNull(h2).borrow(options);
        } finally {
            unshare();
        }
    }

    /** Keeps a session that is as it was when it was borrowed. */
    public void giveBack(H2Session session) {
        requireNonNull(h2).giveBack(session);
    }

    /**
     * Starts a statement, on the present catalog.
     *
     * @param holdsLocks whether running statements may be waiting for the caller, which then does not queue behind DDL
     */
    public void share(boolean holdsLocks) {
        while (true) {
            if (!holdsLocks || !use.readLock().tryLock()) {
                use.readLock().lock();
            }
            // A statement inside a routine goes on with its caller's catalog.
            if (loaded == store.catalog() || use.getReadHoldCount() > 1 || use.isWriteLockedByCurrentThread()) {
                return;
            }
            use.readLock().unlock();
            alone(() -> load(store.catalog()));
        }
    }

    public void unshare() {
        use.readLock().unlock();
    }

    /** Runs work while no statement does. */
    public void alone(Runnable work) {
        if (use.getReadHoldCount() > 0) {
            throw Errors.unsupported("DDL inside a routine", "Run it as a statement of its own.");
        }
        use.writeLock().lock();
        try {
            work.run();
        } finally {
            use.writeLock().unlock();
        }
    }

    /** Makes H2 show a catalog, unless it does. The caller is {@link #alone}. */
    public synchronized void load(Catalog catalog) {
        if (closed) {
            throw new StoreException("The store at " + store.location() + " was closed.");
        }
        H2Instance running = h2;
        if (running == null || !running.isAlive()) {
            running = start(catalog);
        }
        if (loaded != catalog) {
            forget();
            counters.pair(Map.of());
            counters.pair(new Loader(running.admin(), catalog).load());
            loaded = catalog;
            everLoaded = true;
        }
    }

    /** Notes that DDL has made H2 and a catalog agree. */
    public synchronized void agreesWith(Catalog catalog) {
        rules.clear();
        loaded = catalog;
    }

    /** Notes that H2 has changed and the catalog has not. */
    public synchronized void forget() {
        rules.clear();
        loaded = null;
    }

    @Override
    public synchronized @Nullable Object defaultOf(Table table, Column column) {
        return rulesOf(table).defaultOf(table, column);
    }

    @Override
    public synchronized DBPersistable apply(@Nullable DBPersistable before, DBPersistable after) {
        return rulesOf(after.table()).apply(before, after);
    }

    @Override
    public synchronized void close() {
        closed = true;
        counters.pair(Map.of());
        H2Instance running = h2;
        if (running != null) {
            running.close();
        }
    }

    private TableRules rulesOf(Table table) {
        if (!everLoaded) {
            // No statement can be running yet. Later changes by others touch nothing that a rule can name.
            load(store.catalog());
        }
        SessionLocal session = requireNonNull(h2).admin().session();
        // H2 keeps the time still for the length of a transaction.
        session.commit(false);
        return rules.computeIfAbsent(table, version -> new TableRules(session, version));
    }

    /** Returns how names were folded when DDL last ran. */
    private static Map<String, String> namingOf(Catalog catalog) {
        return Map.of(
                "DATABASE_TO_LOWER", catalog.properties().getOrDefault(Notes.TO_LOWER, "false"),
                "DATABASE_TO_UPPER", catalog.properties().getOrDefault(Notes.TO_UPPER, "true"));
    }

    private H2Instance start(Catalog catalog) {
        try {
            H2Version.check();
        } catch (SQLException e) {
            throw new StoreException(requireNonNull(e.getMessage()));
        }
        H2Instance dead = h2;
        if (dead != null) {
            dead.retire();
        }
        H2Instance started = new H2Instance(latest.naming().isEmpty() ? namingOf(catalog) : latest.naming());
        Mode mode = Mode.getInstance(catalog.properties().getOrDefault(Notes.MODE, ""));
        if (mode != null) {
            started.database().setMode(mode);
        }
        loaded = null;
        h2 = started;
        return started;
    }
}
