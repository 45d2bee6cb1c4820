package org.pjo.internal.schema;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;

/** Works out what stands between one state of a store and a mapping. It reads rows only where a mark has changed. */
final class Migration {
    private Migration() {}

    static Steps plan(Survey survey) {
        Steps steps = new Steps();
        new DeclaredChanges(survey, steps).plan();
        for (IdGenerator.FromSequence sequence : sequences(survey.mapping())) {
            if (survey.catalog().sequence(sequence.name()) == null) {
                steps.add(
                        Steps.Kind.SUPPORT,
                        "",
                        "The sequence " + sequence.name() + " does not exist.",
                        editor -> editor.createSequence(
                                sequence.name(), sequence.initialValue(), sequence.allocationSize()));
            }
        }
        Map<String, KeyChanges> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        survey.plans().forEach((name, plan) -> keys.put(name, new KeyChanges(survey, plan, steps)));
        keys.values().forEach(KeyChanges::dropForeignKeys);
        keys.values().forEach(KeyChanges::dropIndexes);
        survey.plans().values().forEach(new ColumnChanges(survey, steps)::plan);
        new Leftovers(survey, steps).plan();
        keys.values().forEach(KeyChanges::planIndexes);
        for (MappedTable table : survey.mapping().tables()) {
            for (MappedTable.ReferenceSpec spec : table.references()) {
                for (List<MappedColumn> side :
                        List.of(spec.reference().columns(), spec.reference().referenced())) {
                    KeyChanges owner = keys.get(side.get(0).table().name());
                    if (owner != null && side.get(0).table().physical()) {
                        owner.planLookup(side);
                    }
                }
            }
        }
        keys.values().forEach(table -> table.planForeignKeys(keys));
        keys.values().forEach(KeyChanges::planMarks);
        return steps;
    }

    /** Returns the sequences that generators name, each once. */
    static Collection<IdGenerator.FromSequence> sequences(Mapping mapping) {
        Map<String, IdGenerator.FromSequence> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (EntityMapping entity : mapping.entities()) {
            for (IdMapping.Generated generated : entity.id().generated()) {
                if (generated.generator() instanceof IdGenerator.FromSequence sequence) {
                    byName.putIfAbsent(sequence.name(), sequence);
                }
            }
        }
        return byName.values();
    }
}
