package org.pjo.sql.internal.ddl;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.h2.engine.SessionLocal;
import org.h2.expression.Expression;
import org.h2.schema.Domain;
import org.h2.table.Column;
import org.h2.util.HasSQL;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.text.Words;
import org.pjo.sql.internal.value.Codec;
import org.pjo.sql.internal.value.Errors;
import org.pjo.sql.internal.value.StoredTypes;
import org.pjo.store.internal.catalog.ComputedDefaults;
import org.pjo.store.internal.definition.ColumnDefinition;

/** Turns H2's columns into the store's definitions, with notes of what only SQL understands. */
final class ColumnDescriber {
    private final SessionLocal session;
    private final Map<org.h2.schema.Sequence, String> sequences;

    /**
     * Creates a describer.
     *
     * @param sequences the store's name for each of H2's sequences
     */
    ColumnDescriber(SessionLocal session, Map<org.h2.schema.Sequence, String> sequences) {
        this.session = session;
        this.sequences = sequences;
    }

    /** Names the rules that writes to a column must pass, if there are any. */
    static Stream<String> rulesOf(ColumnDefinition column) {
        return Stream.of(
                        Map.entry(ComputedDefaults.PROPERTY, "the default of "),
                        Map.entry(Notes.DEFAULT_ON_NULL, "the default of "),
                        Map.entry(Notes.GENERATED, "the expression of "),
                        Map.entry(Notes.ON_UPDATE, "the ON UPDATE of "),
                        Map.entry(Notes.VALIDATED, "the type of "))
                .filter(rule ->
                        !column.properties().getOrDefault(rule.getKey(), "").isEmpty())
                .map(rule -> rule.getValue() + column.name());
    }

    /** Returns the text of an expression that can be worked out from one row alone. */
    static String textOf(Expression expression, String what) {
        String sql = expression
                .getUnenclosedSQL(new StringBuilder(), HasSQL.DEFAULT_SQL_FLAGS)
                .toString();
        if (Words.hasSubquery(sql)) {
            throw Errors.unsupported("a subquery in " + what, "Use a foreign key, or do the work in the application.");
        }
        return sql;
    }

    ColumnDefinition describe(Column column) {
        ColumnDefinition definition = StoredTypes.column(column.getName(), column.getType());
        Map<String, String> notes = new HashMap<>();
        String type = column.getDomain() == null
                ? column.getType().getSQL(HasSQL.DEFAULT_SQL_FLAGS)
                : column.getDomain().getSQL(HasSQL.DEFAULT_SQL_FLAGS);
        if (!type.equals(StoredTypes.sql(definition))) {
            notes.put(Notes.TYPE, type);
            notes.put(Notes.STORED_AS, StoredTypes.sql(definition));
        }
        definition = withSource(column, definition, notes);
        boolean filledLater = notes.containsKey(Notes.GENERATED)
                || !notes.getOrDefault(Notes.DEFAULT_ON_NULL, "").isEmpty();
        if (filledLater && !column.isNullable() && !column.isPrimaryKey()) {
            notes.put(Notes.NOT_NULL, "true");
        }
        if (column.getEffectiveOnUpdateExpression() != null) {
            notes.put(Notes.ON_UPDATE, textOf(column.getEffectiveOnUpdateExpression(), "ON UPDATE"));
        }
        if (hasConditions(column.getDomain()) || StoredTypes.needsValidation(column.getType())) {
            notes.put(Notes.VALIDATED, "true");
        }
        if (!column.getVisible()) {
            notes.put(Notes.INVISIBLE, "true");
        }
        if (column.getComment() != null) {
            notes.put(Notes.COMMENT, column.getComment());
        }
        if (!column.getName().equals(Names.fold(session.getDatabase(), column.getName()))) {
            notes.put(Notes.NAME, column.getName());
        }
        return definition
                .withNullable(column.isNullable() || notes.containsKey(Notes.NOT_NULL))
                .withProperties(notes);
    }

    private static boolean hasConditions(@Nullable Domain domain) {
        return domain != null
                && ((domain.getConstraints() != null && !domain.getConstraints().isEmpty())
                        || hasConditions(domain.getDomain()));
    }

    /** Adds where the values come from that a writer does not give. */
    private ColumnDefinition withSource(Column column, ColumnDefinition definition, Map<String, String> notes) {
        Expression initial = column.getEffectiveDefaultExpression();
        if (column.isDefaultOnNull()) {
            notes.put(Notes.DEFAULT_ON_NULL, initial == null ? "" : textOf(initial, "a default"));
        }
        if (column.isIdentity()) {
            if (!definition.type().isInteger()) {
                throw Errors.unsupported(
                        "an identity column of type " + column.getType().getTraceSQL(),
                        "Make " + column.getName() + " a BIGINT.");
            }
            notes.put(Notes.IDENTITY, column.isGeneratedAlways() ? "ALWAYS" : "BY DEFAULT");
            return definition.withSequence(sequences.get(column.getSequence()));
        }
        if (initial == null) {
            return definition;
        }
        if (column.isGenerated()) {
            notes.put(Notes.GENERATED, textOf(initial, "a generated column"));
            return definition;
        }
        String sql = textOf(initial, "a default");
        if (column.getDefaultExpression() == null || !initial.isConstant()) {
            notes.put(Notes.DEFAULT, column.getDefaultExpression() == null ? "" : sql);
        }
        if (initial.isConstant()) {
            Value value = initial.getValue(session).convertForAssignTo(column.getType(), session, column.getName());
            return definition.withDefault(new Codec(column.getType(), session.getDatabase()).toStored(value));
        }
        for (Map.Entry<org.h2.schema.Sequence, String> sequence : sequences.entrySet()) {
            if (definition.type().isInteger()
                    && sql.equals("NEXT VALUE FOR " + sequence.getKey().getSQL(HasSQL.DEFAULT_SQL_FLAGS))) {
                return definition.withSequence(sequence.getValue());
            }
        }
        notes.put(ComputedDefaults.PROPERTY, sql);
        return definition;
    }
}
