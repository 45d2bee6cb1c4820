package org.pjo.sql.internal.connection;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Completes a wrapper: each method of a JDBC interface that its class leaves out calls the same method of the class's
 * {@code target()}. JDBC has some 700 such methods, and a reflective proxy would slow down every column of every row.
 */
final class Delegates {
    private Delegates() {}

    /** Returns the constructor of the completed class, with the parameters of the wrapper's only one. */
    static MethodHandle complete(Class<?> wrapper, Class<?> face) {
        try {
            Constructor<?> constructor = wrapper.getDeclaredConstructors()[0];
            String parent = Type.getInternalName(wrapper);
            ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            out.visit(
                    Opcodes.V17,
                    Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
                    parent + "$" + face.getSimpleName(),
                    null,
                    parent,
                    new String[] {Type.getInternalName(face)});
            String descriptor = Type.getConstructorDescriptor(constructor);
            MethodVisitor init = out.visitMethod(0, "<init>", descriptor, null, null);
            init.visitVarInsn(Opcodes.ALOAD, 0);
            call(init, Opcodes.INVOKESPECIAL, parent, "<init>", descriptor);
            String target = Type.getMethodDescriptor(wrapper.getDeclaredMethod("target"));
            Set<String> written = Arrays.stream(wrapper.getMethods())
                    .filter(method -> !method.getDeclaringClass().isInterface())
                    .map(Delegates::signature)
                    .collect(Collectors.toCollection(HashSet::new));
            for (Method method : face.getMethods()) {
                if (written.add(signature(method))) {
                    MethodVisitor body = out.visitMethod(
                            Opcodes.ACC_PUBLIC, method.getName(), Type.getMethodDescriptor(method), null, null);
                    body.visitVarInsn(Opcodes.ALOAD, 0);
                    body.visitMethodInsn(Opcodes.INVOKEVIRTUAL, parent, "target", target, false);
                    call(
                            body,
                            Opcodes.INVOKEINTERFACE,
                            Type.getInternalName(face),
                            method.getName(),
                            Type.getMethodDescriptor(method));
                }
            }
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            return lookup.findConstructor(
                            lookup.defineClass(out.toByteArray()),
                            MethodType.methodType(void.class, constructor.getParameterTypes()))
                    .asType(MethodType.methodType(face, constructor.getParameterTypes()));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns what a wrapper's constructor threw. It declares nothing. */
    static RuntimeException rethrow(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }

    private static String signature(Method method) {
        return method.getName() + Type.getMethodDescriptor(method);
    }

    /** Passes on the arguments to the receiver that is on the stack, and returns the result. */
    private static void call(MethodVisitor body, int opcode, String owner, String name, String descriptor) {
        int local = 1;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            body.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), local);
            local += parameter.getSize();
        }
        body.visitMethodInsn(opcode, owner, name, descriptor, opcode == Opcodes.INVOKEINTERFACE);
        body.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
        body.visitMaxs(0, 0);
    }
}
