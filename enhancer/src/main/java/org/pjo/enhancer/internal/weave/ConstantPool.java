package org.pjo.enhancer.internal.weave;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassReader;

/** A glance at a class's constants, which is all that the agent spends on nearly every class of an application. */
final class ConstantPool {
    private static final int UTF8 = 1;
    private static final int FIELD_REFERENCE = 9;
    private static final byte[] ENTITY = Names.ENTITY.getBytes(StandardCharsets.UTF_8);
    private static final byte[] MAPPED_SUPERCLASS = Names.MAPPED_SUPERCLASS.getBytes(StandardCharsets.UTF_8);
    private static final byte[] ENHANCED = Names.ENHANCED.getBytes(StandardCharsets.UTF_8);
    private static final byte[] NEST_MEMBERS = "NestMembers".getBytes(StandardCharsets.UTF_8);

    private final ClassReader reader;
    private final byte[] bytes;

    ConstantPool(ClassReader reader, byte[] bytes) {
        this.reader = reader;
        this.bytes = bytes;
    }

    boolean mentionsEntityAnnotation() {
        return contains(ENTITY) || contains(MAPPED_SUPERCLASS);
    }

    boolean hasNestMembers() {
        return contains(NEST_MEMBERS);
    }

    boolean mentionsEnhanced() {
        return contains(ENHANCED);
    }

    /** The other classes of the same top-level class whose fields this one uses. They may be private fields. */
    List<String> nestmatesUsed() {
        List<String> owners = new ArrayList<>();
        int self = nameOf(reader.readUnsignedShort(reader.header + 2));
        int topLevel = topLevelLength(self);
        for (int i = 1; i < reader.getItemCount(); i++) {
            int offset = reader.getItem(i);
            if (offset > 0 && bytes[offset - 1] == FIELD_REFERENCE) {
                int owner = nameOf(reader.readUnsignedShort(offset));
                if (owner != self && isWithin(owner, self, topLevel)) {
                    addOwner(offset, owners);
                }
            }
        }
        return owners;
    }

    private void addOwner(int reference, List<String> owners) {
        char[] buffer = new char[reader.getMaxStringLength()];
        String owner = reader.readClass(reference, buffer);
        String field = reader.readUTF8(reader.getItem(reader.readUnsignedShort(reference + 2)), buffer);
        if (field.indexOf('$') < 0 && !owners.contains(owner) && !owner.equals(reader.getClassName())) {
            owners.add(owner);
        }
    }

    /** Returns where a class's name starts. Its length comes just before. */
    private int nameOf(int classItem) {
        return reader.getItem(reader.readUnsignedShort(reader.getItem(classItem))) + 2;
    }

    private int topLevelLength(int name) {
        int length = reader.readUnsignedShort(name - 2);
        int end = 0;
        while (end < length && bytes[name + end] != '$') {
            end++;
        }
        return end;
    }

    /** Tells whether a name is the first so many bytes of another, or that of a class nested in it. */
    private boolean isWithin(int name, int other, int topLevel) {
        int length = reader.readUnsignedShort(name - 2);
        return (length == topLevel || (length > topLevel && bytes[name + topLevel] == '$'))
                && Arrays.equals(bytes, name, name + topLevel, bytes, other, other + topLevel);
    }

    private boolean contains(byte[] text) {
        for (int i = 1; i < reader.getItemCount(); i++) {
            int offset = reader.getItem(i);
            if (offset > 0
                    && bytes[offset - 1] == UTF8
                    && reader.readUnsignedShort(offset) == text.length
                    && Arrays.equals(bytes, offset + 2, offset + 2 + text.length, text, 0, text.length)) {
                return true;
            }
        }
        return false;
    }
}
