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
        String self = reader.getClassName();
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int i = 1; i < reader.getItemCount(); i++) {
            int offset = reader.getItem(i);
            if (offset > 0 && bytes[offset - 1] == FIELD_REFERENCE) {
                String owner = reader.readClass(offset, buffer);
                if (!owner.equals(self) && topLevel(owner).equals(topLevel(self)) && !owners.contains(owner)) {
                    String field = reader.readUTF8(reader.getItem(reader.readUnsignedShort(offset + 2)), buffer);
                    if (field.indexOf('$') < 0) {
                        owners.add(owner);
                    }
                }
            }
        }
        return owners;
    }

    private static String topLevel(String name) {
        int dollar = name.indexOf('$');
        return dollar < 0 ? name : name.substring(0, dollar);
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
