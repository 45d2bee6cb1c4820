package org.pjo.heap.internal.replica;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pjo.heap.CorruptHeapException;

/** The runs of bytes under fixed ids, in which the heap describes its own roots and types. */
final class Notes {
    /** The references to the roots' holders, each an array of one. */
    static final long HOLDERS = 1;

    /** The roots' names, in the same order. */
    static final long NAMES = 2;

    static final long TYPES = 3;

    private Notes() {}

    /** Writes lines of texts. */
    static void write(Spine spine, long id, List<List<String>> lines) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (List<String> line : lines) {
                out.writeInt(line.size());
                for (String text : line) {
                    out.writeUTF(text);
                }
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("A name is too long: " + e.getMessage(), e);
        }
        byte[] run = bytes.toByteArray();
        spine.write(
                id,
                false,
                0,
                run.length,
                Spine.BYTES_PER_LEAF,
                (draft, from, to) -> draft.bytes().put(run, from, to - from));
    }

    static List<List<String>> read(Stored stored, long id) {
        List<List<String>> lines = new ArrayList<>();
        if (!stored.has(id)) {
            return lines;
        }
        Spine.Head head = Spine.Head.of(stored.read(id));
        byte[] run = new byte[head.length()];
        Spine.read(
                head,
                Spine.BYTES_PER_LEAF,
                stored,
                (content, from, to) -> content.bytes().get(run, from, to - from));
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(run))) {
            while (in.available() > 0) {
                List<String> line = new ArrayList<>();
                for (int count = in.readInt(); count > 0; count--) {
                    line.add(in.readUTF());
                }
                lines.add(line);
            }
        } catch (IOException e) {
            throw new CorruptHeapException(stored.location(), "its list of roots or of classes makes no sense", e);
        }
        return lines;
    }
}
