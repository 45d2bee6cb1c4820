package org.pjo.heap.internal.space;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;

/** The heap's list of shapes. Each entry is a reference to the one before, an id (8 bytes) and the description. */
public final class Shapes {
    private static final int NEXT = Chain.NEXT;
    private static final int ID = NEXT + 8;
    private static final int DESCRIPTION = ID + 8;

    private Shapes() {}

    /** Returns a shape's id, adding it if the heap has no equal one. */
    public static int define(Writer writer, Shape shape) {
        int id = Layout.FIRST_DEFINED_SHAPE;
        for (Map.Entry<Integer, Shape> known : all(writer).entrySet()) {
            if (known.getValue().equals(shape)) {
                return known.getKey();
            }
            id = known.getKey() + 1;
        }
        byte[] description = encode(shape);
        long entry =
                SlabAllocator.allocate(writer, Layout.SHAPE_SHAPE, DESCRIPTION - Layout.FIELDS + description.length);
        writer.putLong(entry + NEXT, writer.getLong(Layout.FIRST_SHAPE));
        writer.putLong(entry + ID, id);
        writer.put(entry + DESCRIPTION, description, 0, description.length);
        writer.putLong(Layout.FIRST_SHAPE, entry);
        return id;
    }

    /** Returns the defined shapes in the order of their ids. */
    public static Map<Integer, Shape> all(PageSource source) {
        Map<Integer, Shape> shapes = new TreeMap<>();
        for (long entry : Chain.of(source, Layout.FIRST_SHAPE, DESCRIPTION)) {
            shapes.put((int) source.getLong(entry + ID), decode(Chain.rest(source, entry, DESCRIPTION)));
        }
        return shapes;
    }

    private static byte[] encode(Shape shape) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeUTF(shape.name());
            out.writeUTF(shape.tail().name());
            out.writeShort(shape.members().size());
            for (Shape.Member member : shape.members()) {
                out.writeUTF(member.name());
                out.writeUTF(member.kind().name());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static Shape decode(byte[] description) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(description))) {
            String name = in.readUTF();
            Shape.Tail tail = Shape.Tail.valueOf(in.readUTF());
            List<Shape.Member> members = new ArrayList<>();
            for (int count = in.readUnsignedShort(); count > 0; count--) {
                members.add(new Shape.Member(in.readUTF(), Shape.Kind.valueOf(in.readUTF())));
            }
            return new Shape(name, members, tail);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
