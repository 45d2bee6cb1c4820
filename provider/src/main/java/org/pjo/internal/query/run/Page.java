package org.pjo.internal.query.run;

import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Skips some rows and stops after some, reading no more than that. */
record Page(Operator input, Bounds bounds) implements Operator {
    /** The values of {@code OFFSET} and {@code LIMIT}. */
    static final class Bounds {
        private final Evaluator offset;
        private final Evaluator limit;

        Bounds(@Nullable Term offset, @Nullable Term limit, Evaluators evaluators) {
            this.offset = evaluators.of(offset == null ? Terms.NULL : offset);
            this.limit = evaluators.of(limit == null ? Terms.NULL : limit);
        }

        long offset(Frame frame) {
            return count(offset.evaluate(frame), 0, "OFFSET");
        }

        /** Returns the limit, or else the given one. */
        long limit(Frame frame, long otherwise) {
            return count(limit.evaluate(frame), otherwise, "LIMIT");
        }

        private static long count(@Nullable Object value, long absent, String clause) {
            if (value == null) {
                return absent;
            } else if (value instanceof Number number && number.longValue() >= 0) {
                return number.longValue();
            }
            throw new PersistenceException(clause + " is " + value + ". It must be a number, and not negative.");
        }
    }

    @Override
    public Cursor open(Frame frame) {
        return of(input.open(frame), bounds.offset(frame), bounds.limit(frame, Long.MAX_VALUE));
    }

    static Cursor of(Cursor rows, long offset, long limit) {
        return new Cursor() {
            private long toSkip = offset;
            private long left = limit;

            @Override
            public boolean next() {
                if (left-- <= 0) {
                    return false;
                }
                for (; toSkip > 0; toSkip--) {
                    if (!rows.skip()) {
                        return false;
                    }
                }
                return rows.next();
            }
        };
    }
}
