package org.pjo.internal.schema;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.SchemaException;

/** The steps that bring a catalog into line with a mapping, and the conflicts that no step can settle. */
final class Steps {
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, String> conflicts = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    enum Kind {
        /** A rename or drop that a setting asks for. The rest is worked out again afterwards. */
        DECLARED,
        /** Changes what stored values mean. The rest is worked out again afterwards. */
        REWRITE,
        /** Makes something without which the mapping cannot work. */
        MISSING,
        /** Makes a constraint, an index or a limit match the mapping. */
        MATCH,
        /** Makes an index or a counter that the provider needs, even where the schema is otherwise left alone. */
        SUPPORT,
        /** Keeps the marks current, or lets the mapping work beside what it no longer maps. */
        UPKEEP
    }

    /**
     * One step.
     *
     * @param difference a sentence that says what the step sets right
     * @param advice the way forward if the stored rows do not allow the step
     */
    record Step(Kind kind, String table, String difference, String advice, Consumer<SchemaEditor> edit) {
        void run(SchemaEditor editor) {
            try {
                edit.accept(editor);
            } catch (SchemaException | ConstraintException e) {
                throw new SchemaException(
                        (difference + " That cannot be put right. " + e.getMessage() + " " + advice).strip());
            }
        }
    }

    void add(Kind kind, String table, String difference, Consumer<SchemaEditor> edit) {
        add(kind, table, difference, "", edit);
    }

    void add(Kind kind, String table, String difference, String advice, Consumer<SchemaEditor> edit) {
        steps.add(new Step(kind, table, difference, advice, edit));
    }

    void conflict(String table, String problemAndFix) {
        conflicts.put(problemAndFix, table);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    List<Step> of(Kind... kinds) {
        return steps.stream()
                .filter(step -> List.of(kinds).contains(step.kind()))
                .toList();
    }

    /** Returns the table of each conflict, by its description. */
    Map<String, String> conflicts() {
        return conflicts;
    }

    Set<String> warnings() {
        return warnings;
    }
}
