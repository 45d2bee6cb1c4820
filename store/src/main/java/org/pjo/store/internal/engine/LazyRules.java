package org.pjo.store.internal.engine;

import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.RowRules;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.row.DBPersistable;

/** An engine's rules, made on first use. Where nothing can work them out, rows that they govern are refused. */
final class LazyRules implements RowRules {
    private final Supplier<Store> handle;
    private volatile @Nullable RowRules rules;

    LazyRules(Supplier<Store> handle) {
        this.handle = handle;
    }

    synchronized RowRules from(Provider provider) {
        RowRules known = rules;
        if (known == null) {
            known = provider.open(handle.get());
            rules = known;
        }
        return known;
    }

    @Override
    public @Nullable Object defaultOf(Table table, Column column) {
        return of(table).defaultOf(table, column);
    }

    @Override
    public DBPersistable apply(@Nullable DBPersistable before, DBPersistable after) {
        return of(after.table()).apply(before, after);
    }

    @Override
    public void close() {
        RowRules known = rules;
        if (known != null) {
            known.close();
        }
    }

    private RowRules of(Table table) {
        RowRules known = rules;
        if (known != null) {
            return known;
        }
        return from(ServiceLoader.load(Provider.class, Provider.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new SchemaException("Cannot write to " + table + ": its rows must obey "
                        + table.properties().getOrDefault(Table.RULES, "a computed default")
                        + ", which only SQL can work out. Add org.pjo:pjo-h2-adapter to the class path.")));
    }
}
