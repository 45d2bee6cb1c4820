package org.pjo.enhancer.internal.weave;

import java.util.function.Predicate;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.pjo.enhancer.internal.weave.ClassSummary.InstanceField;

/**
 * Guards each use of an entity's field.
 *
 * <p>An entity's own fields go through DataNucleus's static accessors. Any other class's fields are announced and then
 * used as before, which links whether or not that class turns out to be enhanced. Neither adds a branch, so the
 * method's stack map frames stay true.
 */
final class FieldRewriter extends ClassVisitor {
    private static final String BEFORE_ACCESS = "beforeAccess";

    private final ClassSummary self;
    private final boolean entity;
    private final Predicate<String> isManaged;
    private boolean changed;

    FieldRewriter(ClassVisitor next, ClassSummary self, boolean entity, Predicate<String> isManaged) {
        super(Opcodes.ASM9, next);
        this.self = self;
        this.entity = entity;
        this.isManaged = isManaged;
    }

    /** Whether a class already announces its uses of other classes' fields. */
    static boolean hasRewritten(ClassReader reader) {
        boolean[] found = {false};
        MethodVisitor finder = new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                found[0] |= owner.equals(Names.ENHANCED) && name.equals(BEFORE_ACCESS);
            }
        };
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        return finder;
                    }
                },
                ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return found[0];
    }

    boolean changedAnything() {
        return changed;
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        return new Code(super.visitMethod(access, name, descriptor, signature, exceptions), name.equals("<init>"));
    }

    private final class Code extends MethodVisitor {
        /** Until a constructor has called the next one, {@code this} may be written to but not passed to a method. */
        private boolean beforeSuper;

        private int unconstructed;

        Code(MethodVisitor next, boolean constructor) {
            super(Opcodes.ASM9, next);
            beforeSuper = constructor;
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            if (opcode == Opcodes.NEW) {
                unconstructed++;
            }
            super.visitTypeInsn(opcode, type);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            if (name.equals("<init>") && unconstructed-- == 0) {
                beforeSuper = false;
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            boolean read = opcode == Opcodes.GETFIELD;
            if (!read && opcode != Opcodes.PUTFIELD) {
                super.visitFieldInsn(opcode, owner, name, descriptor);
                return;
            }
            boolean own = owner.equals(self.name());
            InstanceField field = own && entity ? self.field(name) : null;
            if (field != null && read) {
                callAccessor(Names.READ_PREFIX + name, "(L" + owner + ";)" + descriptor);
            } else if (field != null && !field.isFinal() && !beforeSuper) {
                callAccessor(Names.WRITE_PREFIX + name, "(L" + owner + ";" + descriptor + ")V");
            } else {
                if (own ? entity && !self.declares(name) : isManaged.test(owner)) {
                    announce(read, name, descriptor);
                }
                super.visitFieldInsn(opcode, owner, name, descriptor);
            }
        }

        private void callAccessor(String name, String descriptor) {
            changed = true;
            super.visitMethodInsn(Opcodes.INVOKESTATIC, self.name(), name, descriptor, false);
        }

        private void announce(boolean read, String name, String descriptor) {
            changed = true;
            // Copies the field's owner to the top of the stack, over the value if there is one.
            if (read) {
                super.visitInsn(Opcodes.DUP);
            } else if (Type.getType(descriptor).getSize() == 1) {
                super.visitInsn(Opcodes.DUP2);
                super.visitInsn(Opcodes.POP);
            } else {
                super.visitInsn(Opcodes.DUP2_X1);
                super.visitInsn(Opcodes.POP2);
                super.visitInsn(Opcodes.DUP_X2);
            }
            super.visitLdcInsn(name);
            super.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Names.ENHANCED,
                    BEFORE_ACCESS,
                    "(Ljava/lang/Object;Ljava/lang/String;)V",
                    true);
        }
    }
}
