package org.pjo.internal.access;

import java.lang.invoke.MethodType;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Emits the conversions between a value's own type and Object. */
final class Boxing {
    private Boxing() {}

    static Class<?> wrapper(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    static void box(MethodVisitor code, Class<?> type) {
        if (type.isPrimitive()) {
            Type wrapper = Type.getType(wrapper(type));
            String descriptor = Type.getMethodDescriptor(wrapper, Type.getType(type));
            code.visitMethodInsn(Opcodes.INVOKESTATIC, wrapper.getInternalName(), "valueOf", descriptor, false);
        }
    }

    /** Unboxes the object on the stack, taking null for zero. */
    static void unboxOrZero(MethodVisitor code, Class<?> primitive) {
        Label present = new Label();
        Label done = new Label();
        code.visitInsn(Opcodes.DUP);
        code.visitJumpInsn(Opcodes.IFNONNULL, present);
        code.visitInsn(Opcodes.POP);
        zero(code, primitive);
        code.visitJumpInsn(Opcodes.GOTO, done);
        code.visitLabel(present);
        unbox(code, primitive);
        code.visitLabel(done);
    }

    static void unbox(MethodVisitor code, Class<?> primitive) {
        String wrapper = Type.getInternalName(wrapper(primitive));
        code.visitTypeInsn(Opcodes.CHECKCAST, wrapper);
        String descriptor = "()" + Type.getDescriptor(primitive);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, wrapper, primitive.getName() + "Value", descriptor, false);
    }

    static void zero(MethodVisitor code, Class<?> type) {
        code.visitInsn(
                switch (Type.getType(type).getSort()) {
                    case Type.LONG -> Opcodes.LCONST_0;
                    case Type.FLOAT -> Opcodes.FCONST_0;
                    case Type.DOUBLE -> Opcodes.DCONST_0;
                    case Type.OBJECT, Type.ARRAY -> Opcodes.ACONST_NULL;
                    default -> Opcodes.ICONST_0;
                });
    }
}
