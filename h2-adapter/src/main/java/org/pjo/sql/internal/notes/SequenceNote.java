package org.pjo.sql.internal.notes;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.h2.schema.Sequence;
import org.h2.util.HasSQL;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Catalog;

/** What SQL declares of a sequence, beyond the step and the position that the store keeps. */
public record SequenceNote(String schema, String name, String type, long start, long min, long max, boolean cycles) {
    private static final String SEPARATOR = "\0";

    public static SequenceNote of(Sequence sequence) {
        return new SequenceNote(
                sequence.getSchema().getName(),
                sequence.getBelongsToTable() ? "" : sequence.getName(),
                sequence.getDataType().getSQL(HasSQL.DEFAULT_SQL_FLAGS),
                sequence.getStartValue(),
                sequence.getMinValue(),
                sequence.getMaxValue(),
                sequence.getCycle() == Sequence.Cycle.CYCLE);
    }

    public static @Nullable SequenceNote read(Catalog catalog, String sequence) {
        String text = catalog.properties().get(Notes.SEQUENCE + sequence);
        if (text == null) {
            return null;
        }
        String[] parts = text.split(SEPARATOR, -1);
        return new SequenceNote(
                parts[0],
                parts[1],
                parts[2],
                Long.parseLong(parts[3]),
                Long.parseLong(parts[4]),
                Long.parseLong(parts[5]),
                Boolean.parseBoolean(parts[6]));
    }

    public String text() {
        return Stream.of(schema, name, type, start, min, max, cycles)
                .map(String::valueOf)
                .collect(Collectors.joining(SEPARATOR));
    }

    /** Returns the options as SQL. */
    public String options(long increment) {
        return "START WITH " + start + " INCREMENT BY " + increment + " MINVALUE " + min + " MAXVALUE " + max
                + (cycles ? " CYCLE" : "");
    }
}
