package org.pjo.enhancer.internal.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.datanucleus.enhancer.ClassEnhancerImpl;
import org.datanucleus.enhancer.EnhancementNamer;
import org.datanucleus.enhancer.JPAEnhancementNamer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The fields and methods that make one class a DataNucleus {@code Persistable}, as DataNucleus's enhancer writes them.
 *
 * <p>That enhancer is given an empty class of the same name and metadata for the real one's fields, so it never sees
 * the application's code or loads its classes. Its static initialiser is dropped: it would construct an entity and keep
 * it in a registry for ever.
 */
final class Contract {
    private static final EnhancementNamer NAMER = JPAEnhancementNamer.getInstance();

    /** The static fields that the initialiser would fill, and the methods that give their values. */
    private static final Map<String, String> COMPUTED = Map.of(
            NAMER.getFieldNamesFieldName(), NAMER.getFieldNamesInitMethodName(),
            NAMER.getInheritedFieldCountFieldName(), NAMER.getGetInheritedFieldCountMethodName());

    private final ClassSummary summary;
    private final ClassReader generated;

    Contract(ClassSummary summary, @Nullable String enhancedParent) throws Refusal {
        this.summary = summary;
        ClassWriter empty = new ClassWriter(0);
        empty.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, summary.name(), null, summary.superName(), null);
        StandIns standIns = new StandIns();
        EntityMetadata metadata = new EntityMetadata(summary, enhancedParent, standIns);
        var enhancer = new ClassEnhancerImpl(metadata, standIns.resolver(), null, NAMER, empty.toByteArray());
        if (!enhancer.enhance()) {
            throw new Refusal("DataNucleus's enhancer rejected it");
        }
        generated = new ClassReader(enhancer.getClassBytes());
    }

    void requireNoClash() throws Refusal {
        List<String> clashes = new ArrayList<>();
        generated.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable FieldVisitor visitField(
                            int access, String name, String descriptor, String signature, Object value) {
                        if (summary.declares(name)) {
                            clashes.add(name);
                        }
                        return null;
                    }

                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        if (isKept(name) && summary.declares(name + descriptor)) {
                            clashes.add(name);
                        }
                        return null;
                    }
                },
                ClassReader.SKIP_CODE);
        if (!clashes.isEmpty()) {
            throw new Refusal("it has a member named " + clashes.get(0) + ", which the enhancer needs for itself");
        }
    }

    /** Copies the members, as synthetic ones so that tools which walk a class by reflection pass over them. */
    void addTo(ClassVisitor target) {
        generated.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable FieldVisitor visitField(
                            int access, String name, String descriptor, String signature, Object value) {
                        return COMPUTED.containsKey(name)
                                ? null
                                : target.visitField(access | Opcodes.ACC_SYNTHETIC, name, descriptor, null, null);
                    }

                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        if (!isKept(name)) {
                            return null;
                        }
                        // An entity belongs to one thread at a time, and its monitor to the application.
                        int flags = (access | Opcodes.ACC_SYNTHETIC) & ~(Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_FINAL);
                        return new WithoutStatics(target.visitMethod(flags, name, descriptor, null, exceptions));
                    }
                },
                ClassReader.SKIP_DEBUG);
    }

    private static boolean isKept(String method) {
        return !method.equals("<clinit>") && !method.equals(NAMER.getLoadClassMethodName());
    }

    private static final class WithoutStatics extends MethodVisitor {
        WithoutStatics(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            String method = opcode == Opcodes.GETSTATIC ? COMPUTED.get(name) : null;
            if (method == null) {
                super.visitFieldInsn(opcode, owner, name, descriptor);
            } else {
                super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, method, "()" + descriptor, false);
            }
        }
    }
}
