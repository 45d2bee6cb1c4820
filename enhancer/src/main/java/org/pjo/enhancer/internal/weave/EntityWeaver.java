package org.pjo.enhancer.internal.weave;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.Arrays;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.SerialVersionUIDAdder;

/** Adds the contract's members to an entity class, and keeps its serial form what it was. */
final class EntityWeaver extends ClassVisitor {
    private final ClassSummary summary;
    private final Contract contract;
    private final ClassReader original;
    private final boolean addWriteReplace;

    EntityWeaver(
            ClassVisitor next, ClassSummary summary, Contract contract, ClassReader original, boolean addWriteReplace) {
        super(Opcodes.ASM9, next);
        this.summary = summary;
        this.contract = contract;
        this.original = original;
        this.addWriteReplace = addWriteReplace;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String superName, String[] interfaces) {
        String[] more = Arrays.copyOf(interfaces, interfaces.length + 1);
        more[interfaces.length] = Names.ENHANCED;
        String generic = signature == null ? null : signature + "L" + Names.ENHANCED + ";";
        super.visit(version, access, name, generic, superName, more);
    }

    @Override
    public void visitEnd() {
        contract.addTo(cv);
        if (!summary.declares(Names.SERIAL_VERSION)) {
            keepSerialVersion();
        }
        if (addWriteReplace) {
            MethodVisitor code =
                    cv.visitMethod(ACC_PRIVATE | ACC_SYNTHETIC, Names.WRITE_REPLACE, Names.RETURNS_OBJECT, null, null);
            code.visitCode();
            code.visitVarInsn(Opcodes.ALOAD, 0);
            String descriptor = "(L" + Names.ENHANCED + ";)Ljava/lang/Object;";
            code.visitMethodInsn(Opcodes.INVOKESTATIC, Names.ENHANCED, "serialForm", descriptor, true);
            code.visitInsn(Opcodes.ARETURN);
            code.visitMaxs(0, 0);
            code.visitEnd();
        }
        super.visitEnd();
    }

    /** The default version is a hash of the members, so it is taken before any are added. */
    private void keepSerialVersion() {
        ClassVisitor target = cv;
        original.accept(
                new SerialVersionUIDAdder(Opcodes.ASM9, null) {
                    @Override
                    protected void addSVUID(long version) {
                        int access = ACC_PRIVATE | ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC;
                        target.visitField(access, Names.SERIAL_VERSION, "J", null, version);
                    }
                },
                ClassReader.SKIP_CODE);
    }
}
