package org.pjo.internal.context.id;

import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.row.DBPersistable;

/** The id sources of one unit over one version of its tables. Each starts above the largest id that is stored. */
public final class IdSources {
    private final Store store;
    private final @Nullable Sources[] byRoot;
    private final Map<IdGenerator, Counter> shared = new HashMap<>();

    /** Prepares for a bound mapping. */
    public IdSources(Mapping mapping, Store store) {
        this.store = store;
        byRoot = new Sources[mapping.entities().size()];
    }

    /** Its final field lets a thread read the array without a lock. */
    private static final class Sources {
        private final IdSource[] all;

        Sources(IdSource[] all) {
            this.all = all;
        }
    }

    /** Returns the sources of an entity's generated id attributes. Callers must not change the array. */
    public IdSource[] of(EntityMapping type) {
        Sources sources = byRoot[type.root().ordinal()];
        return sources != null ? sources.all : open(type.root());
    }

    private synchronized IdSource[] open(EntityMapping root) {
        Sources sources = byRoot[root.ordinal()];
        if (sources == null) {
            List<IdMapping.Generated> generated = root.id().generated();
            IdSource[] all = new IdSource[generated.size()];
            for (int i = 0; i < all.length; i++) {
                BasicAttribute attribute = generated.get(i).attribute();
                Counter counter = counter(attribute, generated.get(i).generator());
                if (counter != null) {
                    skipStored(root, attribute.column(), counter);
                }
                boolean ordered = generated.get(i).generator() instanceof IdGenerator.RandomUuid uuid && uuid.ordered();
                all[i] = new IdSource(attribute, counter, ordered ? new OrderedUuids() : UUID::randomUUID);
            }
            sources = new Sources(all);
            byRoot[root.ordinal()] = sources;
        }
        return sources.all;
    }

    private @Nullable Counter counter(BasicAttribute attribute, IdGenerator generator) {
        if (generator instanceof IdGenerator.RandomUuid) {
            return null;
        }
        if (generator instanceof IdGenerator.FromTable table) {
            return shared.computeIfAbsent(
                    table,
                    key -> new PooledCounter(
                            new CounterRow(store, table), table.initialValue() + 1, table.allocationSize()));
        }
        if (generator instanceof IdGenerator.FromSequence named) {
            Sequence sequence =
                    require(store.catalog().sequence(named.name()), attribute, "the sequence " + named.name());
            return shared.computeIfAbsent(
                    named, key -> SequenceCounter.of(sequence, named.initialValue(), named.allocationSize()));
        }
        MappedColumn column = attribute.column();
        // An abstract table-per-class root has no table, and names the counter that its subclasses share.
        Sequence identity = column.table().physical()
                ? column.stored().sequence()
                : store.catalog().sequence(String.valueOf(column.definition().sequence()));
        return SequenceCounter.of(require(identity, attribute, "an identity counter on " + column), 1, 1);
    }

    private static Sequence require(@Nullable Sequence sequence, BasicAttribute attribute, String what) {
        if (sequence == null) {
            throw new PersistenceException("Cannot generate " + attribute + ": the schema lacks " + what
                    + ". Create it, or change the generator.");
        }
        return sequence;
    }

    private void skipStored(EntityMapping root, MappedColumn idColumn, Counter counter) {
        boolean tablePerClass = root.inheritance() == InheritanceType.TABLE_PER_CLASS;
        try (View view = store.view()) {
            for (EntityMapping member : tablePerClass ? root.family() : List.of(root)) {
                MappedColumn column = member.local(idColumn);
                if (!column.table().physical()) {
                    continue;
                }
                // Only a number that leads an index gives its largest value first.
                Index index = column.table().indexOn(List.of(column));
                RowCursor rows =
                        view.scan(index == null ? column.table().stored().primary() : index, KeyRange.ALL, true);
                DBPersistable row = rows.next();
                while (row != null && row.get(column.slot()) instanceof Number number) {
                    counter.advancePast(number.longValue());
                    row = index == null ? rows.next() : null;
                }
            }
        }
    }
}
