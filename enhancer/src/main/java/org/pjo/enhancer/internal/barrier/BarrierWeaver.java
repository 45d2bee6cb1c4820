package org.pjo.enhancer.internal.barrier;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts the heap's write barrier around a class's writes. It adds no branch, so the stack map frames stay true. */
public final class BarrierWeaver extends ClassVisitor {
    static final String BARRIER = "org/pjo/heap/barrier/Barrier";

    /** A private static field, which leaves the serial version as it was. The heap looks for it. */
    private static final String MARK = "$pjo$barriers";

    private static final String OBJECT = "Ljava/lang/Object;";
    private static final Set<String> CHANGING =
            Set.of("fill", "sort", "parallelSort", "setAll", "parallelSetAll", "parallelPrefix");
    private static final Handle CHANGING_ARRAY = new Handle(
            Opcodes.H_INVOKESTATIC,
            BARRIER,
            "changingArray",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;",
            false);

    /** For each instruction that stores an element, from IASTORE on, the method that stands for it. */
    private static final List<String> STORES = List.of(
            "([III)V",
            "([JIJ)V",
            "([FIF)V",
            "([DID)V",
            "([" + OBJECT + "I" + OBJECT + ")V",
            "(" + OBJECT + "II)V",
            "([CII)V",
            "([SII)V");

    private boolean isInterface;
    private String className = "";

    private BarrierWeaver(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    /**
     * Returns a class file with barriers, or null if it has them or cannot write to anything.
     *
     * @throws IllegalArgumentException with the reason, if it cannot be given them
     */
    public static byte @Nullable [] weave(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        if ((reader.getAccess() & (Opcodes.ACC_MODULE | Opcodes.ACC_ANNOTATION)) != 0
                || reader.getClassName().endsWith("package-info")
                || Sources.mentions(bytes, MARK)
                || ((reader.getAccess() & Opcodes.ACC_INTERFACE) != 0 && Sources.mentions(bytes, BARRIER))) {
            return null;
        }
        if (reader.readUnsignedShort(6) < Opcodes.V1_8) {
            throw new IllegalArgumentException("it was compiled for a Java older than 8");
        }
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        try {
            reader.accept(new BarrierWeaver(writer), 0);
            byte[] woven = writer.toByteArray();
            return Sources.mentions(woven, MARK) || Sources.mentions(woven, BARRIER) ? woven : null;
        } catch (IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("it would grow too large (" + e.getMessage() + ")", e);
        }
    }

    /** Words a refusal. */
    public static String complaint(String name, IllegalArgumentException refusal) {
        return name.replace('/', '.') + " gets no write barriers, because " + refusal.getMessage() + ".";
    }

    @Override
    public void visit(int version, int access, String name, String signature, String superName, String[] interfaces) {
        isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
        className = name;
        super.visit(version, access, name, signature, superName, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        return new Code(super.visitMethod(access, name, descriptor, signature, exceptions), name);
    }

    @Override
    public void visitEnd() {
        if (!isInterface) {
            super.visitField(
                            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
                            MARK,
                            "Z",
                            null,
                            null)
                    .visitEnd();
        }
        super.visitEnd();
    }

    private final class Code extends MethodVisitor {
        private final boolean classInitialiser;

        /** Until a constructor has called the next one, {@code this} may be written to but not passed to a method. */
        private boolean beforeSuper;

        private int unconstructed;

        Code(MethodVisitor next, String name) {
            super(Opcodes.ASM9, next);
            classInitialiser = name.equals("<clinit>");
            beforeSuper = name.equals("<init>");
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            unconstructed += opcode == Opcodes.NEW ? 1 : 0;
            super.visitTypeInsn(opcode, type);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            if (name.equals("<init>") && unconstructed-- == 0) {
                beforeSuper = false;
            }
            if (owner.equals("java/lang/System") && name.equals("arraycopy")) {
                call(name, descriptor);
            } else if (owner.equals("java/util/Arrays") && CHANGING.contains(name)) {
                super.visitInvokeDynamicInsn(name, descriptor, CHANGING_ARRAY);
            } else {
                super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
            }
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
                call(opcode == Opcodes.BASTORE ? "storeByte" : "store", STORES.get(opcode - Opcodes.IASTORE));
            } else {
                super.visitInsn(opcode);
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            boolean wide = descriptor.equals("J") || descriptor.equals("D");
            boolean own = owner.equals(className);
            boolean guarded = opcode == Opcodes.PUTFIELD
                    ? !(beforeSuper && own)
                    : opcode == Opcodes.PUTSTATIC && !(classInitialiser && own);
            if (guarded && opcode == Opcodes.PUTFIELD) {
                // From target, value to token, target, value.
                instructions(
                        wide
                                ? new int[] {Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP}
                                : new int[] {Opcodes.SWAP, Opcodes.DUP});
                call("before", "(" + OBJECT + ")" + OBJECT);
                instructions(Opcodes.SWAP, wide ? Opcodes.DUP2_X2 : Opcodes.DUP2_X1, Opcodes.POP2);
            } else if (guarded) {
                // From value to token, value.
                super.visitLdcInsn(Type.getObjectType(owner));
                super.visitLdcInsn(name);
                call("beforeStatic", "(Ljava/lang/Class;Ljava/lang/String;)" + OBJECT);
                instructions(wide ? Opcodes.DUP_X2 : Opcodes.DUP_X1, Opcodes.POP);
            }
            super.visitFieldInsn(opcode, owner, name, descriptor);
            if (guarded) {
                call("after", "(" + OBJECT + ")V");
            }
        }

        private void instructions(int... opcodes) {
            for (int opcode : opcodes) {
                super.visitInsn(opcode);
            }
        }

        private void call(String name, String descriptor) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, BARRIER, name, descriptor, false);
        }
    }
}
