package org.pjo.internal.schema;

import jakarta.persistence.PersistenceException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.schema.Steps.Kind;
import org.pjo.internal.schema.Steps.Step;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.error.StoreException;

/** The tables and sequences of one mapping in one store. Each operation is one atomic change to the catalog. */
public final class Schema {
    private static final System.Logger LOG = System.getLogger("org.pjo.schema");

    private final Mapping mapping;
    private final Store store;
    private final Map<String, TablePlan> plans;

    /** Pairs a mapping with a store, changing neither. */
    public Schema(Mapping mapping, Store store) {
        this.mapping = mapping;
        this.store = store;
        this.plans = TablePlan.of(mapping);
    }

    /** Brings the store into line with the mapping, and binds it. It changes nothing if data would be lost or misread. */
    public void update() {
        Steps found = look(true);
        if (firstOf(found).isEmpty()) {
            refuse(found.conflicts().keySet());
        }
        Set<String> warnings = new LinkedHashSet<>(found.warnings());
        if (!found.of(Kind.values()).isEmpty()) {
            // Another factory may get there first, so the steps are worked out again inside the change.
            alter("update", editor -> {
                Steps steps = look(editor, true);
                while (!firstOf(steps).isEmpty()) {
                    firstOf(steps).forEach(step -> step.run(editor));
                    steps = look(editor, true);
                }
                refuse(steps.conflicts().keySet());
                steps.of(Kind.values()).forEach(step -> step.run(editor));
                warnings.clear();
                warnings.addAll(steps.warnings());
            });
        }
        warnings.forEach(warning -> LOG.log(System.Logger.Level.WARNING, warning));
        bindAllBut(Map.of());
    }

    /** Returns the steps after which the others must be worked out again. A rewrite may drop its table, so it goes alone. */
    private static List<Step> firstOf(Steps steps) {
        List<Step> declared = steps.of(Kind.DECLARED);
        return (declared.isEmpty() ? steps.of(Kind.REWRITE) : declared)
                .stream().limit(1).toList();
    }

    /** Binds the mapping to tables that must all exist. It adds only the indexes and counters that the provider needs. */
    public void bind() {
        refuse(obstacles(look(false)).keySet());
        bindWhatFits();
    }

    /**
     * Binds each table that exists and fits, adding only the indexes and counters that the provider needs. The use of
     * any other fails with the reason.
     *
     * @return those reasons
     */
    public List<String> bindWhatFits() {
        Steps steps = look(false);
        if (!supportsOf(steps).isEmpty()) {
            alter("update", editor -> supportsOf(look(editor, false)).forEach(step -> step.run(editor)));
        }
        Map<String, String> obstacles = obstacles(steps);
        bindAllBut(obstacles);
        return List.copyOf(obstacles.keySet());
    }

    /** Returns the table of each thing that keeps the mapping from working as the store is, by its description. */
    private static Map<String, String> obstacles(Steps steps) {
        Map<String, String> obstacles = new LinkedHashMap<>();
        steps.of(Kind.DECLARED, Kind.REWRITE, Kind.MISSING)
                .forEach(step -> obstacles.put(step.difference(), step.table()));
        obstacles.putAll(steps.conflicts());
        return obstacles;
    }

    private static List<Step> supportsOf(Steps steps) {
        Collection<String> unfit = obstacles(steps).values();
        return steps.of(Kind.SUPPORT).stream()
                .filter(step -> step.table().isEmpty() || unfit.stream().noneMatch(step.table()::equalsIgnoreCase))
                .toList();
    }

    private void bindAllBut(Map<String, String> obstacles) {
        Catalog catalog = store.catalog();
        for (MappedTable table : mapping.tables()) {
            String reasons = obstacles.entrySet().stream()
                    .filter(obstacle -> obstacle.getValue().equalsIgnoreCase(table.name()))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.joining(" "));
            Table stored = catalog.table(table.name());
            if (reasons.isEmpty() && stored != null) {
                table.bind(stored);
            } else {
                table.unbind(stored == null ? null : reasons);
            }
        }
    }

    /** Tells whether SQL has charge of the schema: a script made one of the mapping's tables, or all that there are. */
    public boolean isScripted() {
        Collection<Table> tables = store.catalog().tables();
        return tables.stream().anyMatch(table -> !Marks.madeByMapping(table) && plans.containsKey(table.name()))
                || (!tables.isEmpty() && tables.stream().noneMatch(Marks::madeByMapping));
    }

    /** Returns a sentence for each thing that {@link #update} would change or refuse. A script's own choices are none. */
    public List<String> differences() {
        Steps steps = look(false);
        Set<String> differences = new LinkedHashSet<>();
        steps.of(Kind.DECLARED, Kind.REWRITE, Kind.MISSING, Kind.MATCH, Kind.SUPPORT)
                .forEach(step -> differences.add(step.difference()));
        differences.addAll(steps.conflicts().keySet());
        differences.remove("");
        return List.copyOf(differences);
    }

    private Steps look(boolean inCharge) {
        Catalog catalog = store.catalog();
        try (View view = store.view()) {
            return Migration.plan(new Survey(
                    mapping, plans, catalog, table -> view.scan(table.primary(), KeyRange.ALL, false), inCharge));
        }
    }

    private Steps look(SchemaEditor editor, boolean inCharge) {
        return Migration.plan(survey(editor, inCharge));
    }

    private Survey survey(SchemaEditor editor, boolean inCharge) {
        return new Survey(
                mapping,
                plans,
                editor.catalog(),
                table -> editor.view().scan(table.primary(), KeyRange.ALL, false),
                inCharge);
    }

    private void refuse(Set<String> problems) {
        if (!problems.isEmpty()) {
            throw new PersistenceException("The mapping does not fit the heap at " + store.location()
                    + ", which is unchanged. " + String.join("\n", problems));
        }
    }

    /** Drops the mapping's tables and sequences. Using them fails until the next {@link #update}. */
    public void drop() {
        Set<String> sequences = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Migration.sequences(mapping).forEach(sequence -> sequences.add(sequence.name()));
        mapping.tables()
                .forEach(table ->
                        sequences.addAll(sequencesOf(table.columns().stream().map(MappedColumn::definition))));
        Catalog catalog = store.catalog();
        if (catalog.tables().isEmpty() && catalog.sequences().isEmpty()) {
            return;
        }
        alter("drop", editor -> {
            owned(editor).forEach(editor::dropTable);
            editor.catalog()
                    .tables()
                    .forEach(table -> sequencesOf(table.columns().stream().map(Column::definition))
                            .forEach(sequences::remove));
            for (String sequence : sequences) {
                if (editor.catalog().sequence(sequence) != null) {
                    editor.dropSequence(sequence);
                }
            }
        });
    }

    private static List<String> sequencesOf(Stream<ColumnDefinition> columns) {
        return columns.map(ColumnDefinition::sequence).filter(Objects::nonNull).toList();
    }

    /** Deletes all rows of the mapping's tables. Id generators go on counting. */
    public void truncate() {
        alter(
                "truncate",
                editor -> editor.truncate(owned(editor).stream()
                        .filter(name ->
                                !plans.containsKey(name) || plans.get(name).role() != TablePlan.Role.COUNTERS)
                        .toList()));
    }

    /** Returns the mapped tables that exist, and those that held parts of their entities under an earlier mapping. */
    private List<String> owned(SchemaEditor editor) {
        Survey survey = survey(editor, true);
        Stream<String> parts = Stream.of(TablePlan.Role.PART, TablePlan.Role.SUBCLASS)
                .flatMap(role -> survey.abandoned(role).stream())
                .filter(survey::refersToMappedTable)
                .map(Table::name);
        return Stream.concat(
                        plans.keySet().stream().filter(name -> survey.catalog().table(name) != null), parts)
                .toList();
    }

    private void alter(String verb, Consumer<SchemaEditor> edit) {
        try {
            store.alter(edit);
        } catch (StoreException e) {
            throw new PersistenceException(
                    "Cannot " + verb + " the schema of the heap at " + store.location() + ", which is unchanged. "
                            + e.getMessage(),
                    e);
        }
    }
}
