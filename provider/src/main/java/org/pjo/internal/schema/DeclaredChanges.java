package org.pjo.internal.schema;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Evolution;
import org.pjo.internal.mapping.Evolution.Name;
import org.pjo.internal.mapping.Evolution.Rename;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.text.Suggestions;
import org.pjo.internal.unit.Settings;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;

/**
 * Works out the renames and drops that the settings declare. One that is done asks for nothing more, so the settings
 * can stay. A rename reaches the default names that are made from the old one, such as {@code Client_tags.Client_id}.
 */
final class DeclaredChanges {
    private final Survey survey;
    private final Steps steps;
    private final Evolution evolution;
    private final Set<String> claimed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    DeclaredChanges(Survey survey, Steps steps) {
        this.survey = survey;
        this.steps = steps;
        this.evolution = survey.mapping().evolution();
    }

    void plan() {
        evolution.drops().forEach(this::drop);
        if (evolution.renames().isEmpty() || !steps.of(Steps.Kind.DECLARED).isEmpty()) {
            return;
        }
        survey.catalog().sequences().forEach(this::rename);
        for (Table table : survey.catalog().tables()) {
            List<Rename> renames = evolution.renames().stream()
                    .filter(rename -> reaches(rename, table))
                    .toList();
            if (!rename(table, renames) && survey.plans().containsKey(table.name())) {
                table.columns().forEach(column -> rename(table, column, renames));
            }
        }
        if (steps.of(Steps.Kind.DECLARED).isEmpty()) {
            evolution.renames().forEach(this::checkSpelling);
        }
    }

    private void drop(Name name) {
        Name owner = name.owner();
        for (Table table : owner == null ? survey.catalog().tables() : tablesOf(owner)) {
            for (String candidate : owner == null ? List.of(table.name()) : KeyChanges.names(table.columns())) {
                String full = owner == null ? candidate : table.name() + "." + candidate;
                if (!is(name, candidate) || !claimed.add(full)) {
                    continue;
                }
                if (owner == null ? survey.plans().containsKey(candidate) : survey.maps(table.name(), candidate)) {
                    steps.conflict(
                            table.name(),
                            Settings.SCHEMA_DROP + " names " + full
                                    + ", which is still mapped. Take it out of the setting, or out of the mapping.");
                } else if (owner == null) {
                    declare(table, full + " is yet to be dropped.", editor -> editor.dropTable(candidate));
                } else {
                    declare(
                            table,
                            full + " is yet to be dropped.",
                            editor -> editor.dropColumn(table.name(), candidate));
                }
            }
        }
    }

    private void declare(Table table, String difference, Consumer<SchemaEditor> edit) {
        steps.add(Steps.Kind.DECLARED, table.name(), difference, edit);
    }

    private static boolean is(Name name, String stored) {
        return stored.equalsIgnoreCase(name.written()) || stored.equalsIgnoreCase(name.stored());
    }

    /** Returns the names of the mapped tables that an entity's or a table's name stands for. */
    private List<String> mappedTablesOf(Name owner) {
        EntityMapping entity = survey.mapping().entity(owner.written());
        return entity == null
                ? survey.plans().keySet().stream()
                        .filter(table -> is(owner, table))
                        .toList()
                : entity.family().stream()
                        .flatMap(member -> member.tables().stream())
                        .map(each -> each.table().name())
                        .filter(survey.plans()::containsKey)
                        .distinct()
                        .toList();
    }

    private List<Table> tablesOf(Name owner) {
        List<String> mapped = mappedTablesOf(owner);
        return survey.catalog().tables().stream()
                .filter(table -> is(owner, table.name()) || mapped.stream().anyMatch(table.name()::equalsIgnoreCase))
                .toList();
    }

    private boolean reaches(Rename rename, Table table) {
        Name owner = rename.from().owner();
        if (owner == null) {
            return true;
        }
        List<Table> own = tablesOf(owner);
        return own.contains(table)
                || table.foreignKeys().stream()
                        .anyMatch(key -> own.contains(key.parentIndex().table()));
    }

    private static Pattern word(Name name) {
        return Pattern.compile(
                "(?<![^_])(?:" + Pattern.quote(name.stored()) + "|" + Pattern.quote(name.written()) + ")(?![^_])",
                Pattern.CASE_INSENSITIVE);
    }

    /** Returns the mapped name that some of the renames turn a name into, or null. */
    private static @Nullable String newName(String name, List<Rename> renames, Collection<String> mapped) {
        Set<String> candidates = new LinkedHashSet<>(List.of(name));
        for (Rename rename : renames) {
            for (String earlier : List.copyOf(candidates)) {
                for (String to : List.of(rename.to().stored(), rename.to().written())) {
                    candidates.add(word(rename.from()).matcher(earlier).replaceAll(Matcher.quoteReplacement(to)));
                }
            }
        }
        return candidates.stream()
                .filter(candidate -> !candidate.equalsIgnoreCase(name))
                .flatMap(candidate -> mapped.stream().filter(candidate::equalsIgnoreCase))
                .findFirst()
                .orElse(null);
    }

    private void rename(Sequence sequence) {
        List<String> mapped = Migration.sequences(survey.mapping()).stream()
                .map(IdGenerator.FromSequence::name)
                .toList();
        List<Rename> renames = evolution.renames().stream()
                .filter(rename -> rename.from().owner() == null)
                .toList();
        String target = newName(sequence.name(), renames, mapped);
        if (target != null && survey.catalog().sequence(target) == null && claimed.add("sequence " + target)) {
            // The old one stays, since a column's default or another unit may use it.
            steps.add(
                    Steps.Kind.DECLARED,
                    "",
                    pending(sequence.name(), target),
                    editor -> editor.createSequence(target, sequence.peek(), sequence.increment()));
        }
    }

    private boolean rename(Table table, List<Rename> renames) {
        String target = newName(table.name(), renames, survey.plans().keySet());
        if (target == null) {
            return false;
        }
        Table rival = survey.catalog().table(target);
        boolean named =
                renames.stream().anyMatch(rename -> rename.from().owner() == null && is(rename.from(), table.name()));
        if ((survey.plans().containsKey(table.name()) && (rival != null || !named))
                || (rival != null && !survey.hasRows(table))) {
            return false;
        }
        if (rival != null && survey.hasRows(rival)) {
            refuseIf(named, target, table.name(), target);
            return false;
        }
        if (claimed.add(target)) {
            declare(table, pending(table.name(), target), editor -> {
                if (rival != null) {
                    editor.dropTable(target);
                }
                editor.renameTable(table.name(), target);
            });
        }
        return true;
    }

    private void rename(Table table, Column column, List<Rename> renames) {
        String target = newName(column.name(), renames, columnNames(table.name()));
        if (target == null) {
            return;
        }
        Column rival = table.column(target);
        boolean named =
                renames.stream().anyMatch(rename -> rename.from().owner() != null && is(rename.from(), column.name()));
        if ((survey.maps(table.name(), column.name()) && (rival != null || !named))
                || (rival != null && !survey.hasValues(table, column))) {
            return;
        }
        String prefix = table.name() + ".";
        if (rival != null && survey.hasValues(table, rival)) {
            refuseIf(named, table.name(), prefix + column.name(), prefix + target);
        } else if (claimed.add(prefix + target)) {
            declare(table, pending(prefix + column.name(), target), editor -> {
                if (rival != null) {
                    editor.dropColumn(table.name(), target);
                }
                editor.alterColumn(
                        table.name(), column.name(), column.definition().withName(target));
            });
        }
    }

    private List<String> columnNames(String table) {
        return Objects.requireNonNull(survey.plans().get(table)).columns().stream()
                .map(uses -> uses.get(0).name())
                .toList();
    }

    private static String pending(String from, String to) {
        return from + " is yet to be renamed " + to + ".";
    }

    private void refuseIf(boolean named, String table, String from, String to) {
        if (named) {
            steps.conflict(
                    table,
                    Settings.SCHEMA_RENAME + " renames " + from + " to " + to
                            + ", but both hold data. Take the rename out, and copy the data that you need.");
        }
    }

    /** Refuses a rename that leads nowhere, or whose old name is a slip for something that it would leave behind. */
    private void checkSpelling(Rename rename) {
        Name owner = rename.from().owner();
        Set<String> known = new TreeSet<>();
        Set<String> unmapped = new TreeSet<>();
        for (TablePlan plan : survey.plans().values()) {
            for (List<MappedColumn> uses : plan.columns()) {
                Constants constants =
                        Constants.of(plan, uses, uses.get(0).definition().type());
                if (constants != null && Objects.equals(constants.enumName(), owner == null ? null : owner.written())) {
                    known.addAll(constants.values().keySet());
                }
            }
        }
        boolean awaited = false;
        if (owner == null) {
            known.addAll(survey.plans().keySet());
            known.addAll(survey.mapping().entityNames());
            survey.catalog().tables().stream()
                    .map(Table::name)
                    .filter(name -> !survey.plans().containsKey(name))
                    .forEach(unmapped::add);
            awaited = survey.plans().keySet().stream()
                    .anyMatch(name -> is(rename.to(), name) && survey.catalog().table(name) == null);
        } else {
            EntityMapping entity = survey.mapping().entity(owner.written());
            known.addAll(entity == null ? Set.of() : entity.attributeNames());
            mappedTablesOf(owner).forEach(table -> known.addAll(columnNames(table)));
            for (Table table : tablesOf(owner)) {
                KeyChanges.names(table.columns()).stream()
                        .filter(name -> !survey.maps(table.name(), name))
                        .forEach(unmapped::add);
                awaited |= survey.maps(table.name(), rename.to().stored())
                        && table.column(rename.to().stored()) == null;
            }
        }
        String term = Settings.SCHEMA_RENAME + " has '" + rename + "', but ";
        String slip = Suggestions.didYouMean(rename.from().stored(), unmapped);
        if (known.stream().noneMatch(name -> word(rename.to()).matcher(name).find())) {
            steps.conflict(
                    "",
                    term + "the mapping has no " + rename.to() + "."
                            + Suggestions.didYouMean(rename.to().written(), known)
                            + " Correct the term, or take it out.");
        } else if (awaited && !slip.isEmpty()) {
            steps.conflict("", term + "the heap has no " + rename.from() + "." + slip);
        }
    }
}
