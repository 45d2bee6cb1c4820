package org.pjo.heap.internal.form;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some bytes of a longer run, as one value. */
public final class Piece {
    /** The most bytes in a value that is stored inside its holder. */
    public static final int MAX = 120;

    private final byte[] bytes;

    public Piece(byte[] bytes) {
        this.bytes = bytes;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Returns some values, and then the pieces of a run. */
    static @Nullable Object[] after(List<?> first, byte[] run) {
        List<@Nullable Object> values = new ArrayList<>(first);
        for (int at = 0; at < run.length; at += MAX) {
            values.add(new Piece(Arrays.copyOfRange(run, at, Math.min(run.length, at + MAX))));
        }
        return values.toArray();
    }

    /** Joins the pieces among some values. */
    static byte[] join(@Nullable Object[] values) {
        ByteArrayOutputStream run = new ByteArrayOutputStream();
        for (Object value : values) {
            if (value instanceof Piece piece) {
                run.writeBytes(piece.bytes);
            }
        }
        return run.toByteArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Piece piece && Arrays.equals(bytes, piece.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
