package org.pjo.internal.query.run;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.LikePattern;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;

/** Makes the evaluators of {@code LIKE}. */
final class Likes {
    private Likes() {}

    static Evaluator of(Term.Like like, Evaluators evaluators) {
        Evaluator pattern = pattern(like, evaluators);
        Evaluator value = evaluators.of(like.value());
        Evaluator general = frame ->
                value.evaluate(frame) instanceof String text && pattern.evaluate(frame) instanceof LikePattern compiled
                        ? (Object) compiled.matches(text)
                        : null;
        StoredColumn column = evaluators.column(like.value());
        return column == null || column.type() != ColumnType.VARCHAR
                ? general
                : new OnColumn(column.range(), column.slot(), pattern, general);
    }

    /** Returns the evaluator of the {@link LikePattern}, which gives null if the pattern or the escape is null. */
    static Evaluator pattern(Term.Like like, Evaluators evaluators) {
        Evaluator pattern = evaluators.of(like.pattern());
        Evaluator escape = evaluators.of(like.escape());
        boolean ignoreCase = like.ignoreCase();
        return evaluators.onceIfConstant(List.of(like.pattern(), like.escape()), frame -> {
            Object character = escape.evaluate(frame);
            return pattern.evaluate(frame) instanceof String text && character != null
                    ? LikePattern.compile(text, LikePattern.escape(character), ignoreCase)
                    : null;
        });
    }

    /** Tests the pattern's prefix on the stored bytes. */
    private record OnColumn(int range, int slot, Evaluator pattern, Evaluator general) implements Evaluator {
        @Override
        public @Nullable Object evaluate(Frame frame) {
            return general.evaluate(frame);
        }

        @Override
        public boolean holds(Frame frame) {
            return frame.rows[range] instanceof DBPersistable row
                    && pattern.evaluate(frame) instanceof LikePattern compiled
                    && row.startsWith(slot, compiled.prefix())
                    && (compiled.isPrefixOnly() || compiled.matches(Objects.requireNonNull(row.getString(slot))));
        }
    }
}
