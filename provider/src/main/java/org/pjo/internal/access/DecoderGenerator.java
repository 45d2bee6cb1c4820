package org.pjo.internal.access;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;

import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes one subclass of {@link Decoder}. */
final class DecoderGenerator {
    private static final String BASE = Type.getInternalName(Decoder.class);
    private static final String SOURCE_TYPE = Type.getInternalName(Decoder.Source.class);
    private static final String OBJECT = "Ljava/lang/Object;";

    // The parameters of Decoder.decode.
    private static final int INSTANCE = 1;
    private static final int ROW = 2;
    private static final int OFFSET = 3;
    private static final int SOURCE = 4;
    private static final int WANTED = 5;

    private final Linker linker;
    private final MethodVisitor code;

    private DecoderGenerator(Linker linker, MethodVisitor code) {
        this.linker = linker;
        this.code = code;
    }

    /** Generates the decoder of some columns, which is entered at the start of a slot. */
    static Decoder generate(Class<?> host, int firstSlot, List<Decoder.Column> columns) {
        Linker linker = new Linker(host);
        ClassWriter writer = linker.startClass(Decoder.class);
        MethodVisitor code =
                writer.visitMethod(ACC_PUBLIC, "decode", "(" + OBJECT + "[BIL" + SOURCE_TYPE + ";I)I", null, null);
        new DecoderGenerator(linker, code).decode(firstSlot, columns);
        return linker.define(writer, Decoder.class);
    }

    private void decode(int firstSlot, List<Decoder.Column> columns) {
        code.visitCode();
        Label end = new Label();
        int slot = firstSlot;
        for (Decoder.Column column : columns) {
            for (; slot < column.slot(); slot++) {
                read("skip", "I");
                code.visitVarInsn(ISTORE, OFFSET);
            }
            code.visitVarInsn(ILOAD, OFFSET);
            code.visitVarInsn(ALOAD, ROW);
            code.visitInsn(ARRAYLENGTH);
            code.visitJumpInsn(IF_ICMPGE, end);
            Label next = new Label();
            code.visitVarInsn(ILOAD, WANTED);
            code.visitLdcInsn(column.kind() == Decoder.Kind.TEXT ? Decoder.TEXTS : Decoder.OTHERS);
            code.visitInsn(IAND);
            code.visitJumpInsn(IFEQ, next);
            set(column);
            code.visitLabel(next);
        }
        code.visitLabel(end);
        code.visitVarInsn(ILOAD, OFFSET);
        code.visitInsn(IRETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    private void set(Decoder.Column column) {
        Class<?> type = column.field().getType();
        boolean unboxed = (column.kind() == Decoder.Kind.INT && type == int.class)
                || (column.kind() == Decoder.Kind.LONG && type == long.class);
        linker.emit(code, column.field(), true, unboxed, position -> {
            if (position == 0) {
                code.visitVarInsn(ALOAD, INSTANCE);
            } else {
                push(column, unboxed);
            }
        });
    }

    private void push(Decoder.Column column, boolean unboxed) {
        switch (column.kind()) {
            case TEXT -> readWithSource("text");
            case INT -> read(unboxed ? "int32" : "boxedInt32", unboxed ? "I" : OBJECT);
            case LONG -> read(unboxed ? "int64" : "boxedInt64", unboxed ? "J" : OBJECT);
            case DAY -> readWithSource("day");
            case OTHER -> {
                code.visitVarInsn(ALOAD, SOURCE);
                code.visitLdcInsn(column.index());
                code.visitVarInsn(ILOAD, OFFSET);
                code.visitMethodInsn(INVOKEVIRTUAL, SOURCE_TYPE, "value", "(II)" + OBJECT, false);
            }
        }
    }

    private void readWithSource(String helper) {
        code.visitVarInsn(ALOAD, ROW);
        code.visitVarInsn(ILOAD, OFFSET);
        code.visitVarInsn(ALOAD, SOURCE);
        code.visitMethodInsn(INVOKESTATIC, BASE, helper, "([BIL" + SOURCE_TYPE + ";)" + OBJECT, false);
    }

    private void read(String helper, String result) {
        code.visitVarInsn(ALOAD, ROW);
        code.visitVarInsn(ILOAD, OFFSET);
        code.visitMethodInsn(INVOKESTATIC, BASE, helper, "([BI)" + result, false);
    }
}
