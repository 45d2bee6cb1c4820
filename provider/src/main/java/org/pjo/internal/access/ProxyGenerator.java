package org.pjo.internal.access;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes the proxy class of an entity class. A proxy has no target: it is the entity, and each method loads it and then
 * runs the inherited code, so {@code this} never differs from the reference that the application holds.
 */
final class ProxyGenerator {
    private static final String PROXY = Type.getInternalName(LazyProxy.class);
    private static final String STATE = Type.getDescriptor(InstanceState.class);
    private static final String COPIER = Type.getDescriptor(UnaryOperator.class);
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final String STATE_FIELD = "$pjoState";
    private static final String COPIER_FIELD = "$pjoCopier";
    private static final Set<String> IDENTITY_METHODS =
            Set.of("equals(" + OBJECT + ")Z", "hashCode()I", "toString()Ljava/lang/String;");
    private static final AtomicInteger SERIAL = new AtomicInteger();

    private final Layout layout;
    private final String base;
    private final String name;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    private ProxyGenerator(Layout layout) {
        this.layout = layout;
        this.base = Type.getInternalName(layout.type());
        // Spring takes a class with $$ in its name for a generated subclass.
        this.name = base + "$$PjoProxy" + SERIAL.incrementAndGet();
    }

    static Class<?> generate(Layout layout) {
        byte[] bytes = new ProxyGenerator(layout).write();
        try {
            Lookup lookup = MethodHandles.privateLookupIn(layout.type(), MethodHandles.lookup());
            Class<?> proxy = lookup.defineClass(bytes);
            UnaryOperator<Object> copier = layout::copy;
            proxy.getField(COPIER_FIELD).set(null, copier);
            return proxy;
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException(
                    "Cannot generate a proxy for " + layout.type().getName() + ": " + e, e);
        }
    }

    /** The methods that may use a field other than the id, each in its most derived form. */
    static List<Method> guardedMethods(Layout layout) {
        List<Method> methods = new ArrayList<>();
        Set<String> seen = new HashSet<>(List.of("finalize()V", "writeReplace()" + OBJECT));
        for (Class<?> level = layout.type(); level != Object.class; level = level.getSuperclass()) {
            for (Method method : level.getDeclaredMethods()) {
                int modifiers = method.getModifiers();
                boolean virtual = !Modifier.isStatic(modifiers) && !Modifier.isPrivate(modifiers);
                if (virtual
                        && !method.isSynthetic()
                        && !Modifier.isAbstract(modifiers)
                        && !readsId(layout, method)
                        && seen.add(method.getName() + Type.getMethodDescriptor(method))) {
                    methods.add(method);
                }
            }
        }
        return methods;
    }

    private static boolean readsId(Layout layout, Method method) {
        for (Member id : layout.idMembers()) {
            if (Obstacles.isGetterOf(method, id.getName())) {
                return true;
            }
        }
        return false;
    }

    private byte[] write() {
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, base, new String[] {PROXY});
        writer.visitField(ACC_PRIVATE | ACC_TRANSIENT | ACC_SYNTHETIC, STATE_FIELD, STATE, null, null);
        writer.visitField(ACC_PUBLIC | ACC_STATIC | ACC_SYNTHETIC, COPIER_FIELD, COPIER, null, null);

        MethodVisitor code = begin(ACC_PUBLIC, "<init>", "()V");
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESPECIAL, base, "<init>", "()V", false);
        end(code, RETURN);

        code = begin(ACC_PUBLIC | ACC_SYNTHETIC, "pjoState", "()" + STATE);
        pushState(code);
        end(code, ARETURN);

        code = begin(ACC_PUBLIC | ACC_SYNTHETIC, "pjoState", "(" + STATE + ")V");
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ALOAD, 1);
        code.visitFieldInsn(PUTFIELD, name, STATE_FIELD, STATE);
        end(code, RETURN);

        code = begin(ACC_PUBLIC | ACC_SYNTHETIC, "pjoCopy", "()" + OBJECT);
        code.visitFieldInsn(GETSTATIC, name, COPIER_FIELD, COPIER);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(
                INVOKEINTERFACE, "java/util/function/Function", "apply", "(" + OBJECT + ")" + OBJECT, true);
        end(code, ARETURN);

        code = begin(ACC_PRIVATE | ACC_SYNTHETIC, "writeReplace", "()" + OBJECT);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESTATIC, PROXY, "serialForm", "(L" + PROXY + ";)" + OBJECT, true);
        end(code, ARETURN);

        for (Method method : guardedMethods(layout)) {
            override(method);
        }
        return writer.toByteArray();
    }

    private void override(Method method) {
        String descriptor = Type.getMethodDescriptor(method);
        int access = method.getModifiers() & (ACC_PUBLIC | ACC_PROTECTED | ACC_VARARGS);
        MethodVisitor code = begin(access, method.getName(), descriptor);
        boolean identity = IDENTITY_METHODS.contains(method.getName() + descriptor);
        boolean equals = identity && method.getParameterCount() == 1;
        if (equals) {
            Label different = new Label();
            code.visitVarInsn(ALOAD, 0);
            code.visitVarInsn(ALOAD, 1);
            code.visitJumpInsn(IF_ACMPNE, different);
            code.visitInsn(ICONST_1);
            code.visitInsn(IRETURN);
            code.visitLabel(different);
            code.visitFrame(F_SAME, 0, null, 0, null);
        }
        Label loaded = new Label();
        pushState(code);
        code.visitJumpInsn(IFNULL, loaded);
        pushState(code);
        code.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(InstanceState.class), "ensureLoaded", "()V", false);
        code.visitLabel(loaded);
        code.visitFrame(F_SAME, 0, null, 0, null);

        // Code that asks for its own class would see the proxy's, so it runs on a copy that has the right one.
        boolean onCopy = identity && Bytecode.callsGetClass(layout.type(), method.getName());
        code.visitVarInsn(ALOAD, 0);
        if (onCopy) {
            code.visitMethodInsn(INVOKEVIRTUAL, name, "pjoCopy", "()" + OBJECT, false);
        }
        if (equals) {
            code.visitVarInsn(ALOAD, 0);
            code.visitVarInsn(ALOAD, 1);
            code.visitInsn(onCopy ? ICONST_1 : ICONST_0);
            code.visitMethodInsn(INVOKESTATIC, PROXY, "comparable", "(" + OBJECT + OBJECT + "Z)" + OBJECT, true);
        } else {
            int variable = 1;
            for (Type parameter : Type.getArgumentTypes(method)) {
                code.visitVarInsn(parameter.getOpcode(ILOAD), variable);
                variable += parameter.getSize();
            }
        }
        if (onCopy) {
            code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Object", method.getName(), descriptor, false);
        } else {
            code.visitMethodInsn(INVOKESPECIAL, base, method.getName(), descriptor, false);
        }
        end(code, Type.getReturnType(method).getOpcode(IRETURN));
    }

    private void pushState(MethodVisitor code) {
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, name, STATE_FIELD, STATE);
    }

    private MethodVisitor begin(int access, String method, String descriptor) {
        MethodVisitor code = writer.visitMethod(access, method, descriptor, null, null);
        code.visitCode();
        return code;
    }

    private static void end(MethodVisitor code, int lastInstruction) {
        code.visitInsn(lastInstruction);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
