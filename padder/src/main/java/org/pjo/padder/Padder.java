package org.pjo.padder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Appends unreachable instructions to each method marked {@code NotInlined}, until it is too long for HotSpot to inline. The build
 * launches this one file from its source, so that no module depends on it.
 */
public final class Padder extends ClassVisitor {
    private static final String MARK = "Lorg/pjo/heap/internal/jit/NotInlined;";

    /** One more than the default of {@code -XX:FreqInlineSize}. */
    private static final int LEAST_LENGTH = 326;

    private boolean changed;

    private Padder(ClassWriter writer) {
        super(Opcodes.ASM9, writer);
    }

    /** Pads the class files under the directories that it is given. A file that needs nothing is not written. */
    public static void main(String... directories) throws IOException {
        for (String directory : directories) {
            try (Stream<Path> files = Files.walk(Path.of(directory))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".class")).toList()) {
                    pad(file);
                }
            }
        }
    }

    private static void pad(Path file) throws IOException {
        ClassReader reader = new ClassReader(Files.readAllBytes(file));
        ClassWriter writer = new ClassWriter(reader, 0);
        Padder padder = new Padder(writer);
        reader.accept(padder, 0);
        if (padder.changed) {
            Files.write(file, writer.toByteArray());
        }
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodPadder(super.visitMethod(access, name, descriptor, signature, exceptions));
    }

    private final class MethodPadder extends MethodVisitor {
        private boolean marked;

        MethodPadder(MethodVisitor writer) {
            super(Opcodes.ASM9, writer);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            marked |= descriptor.equals(MARK);
            return super.visitAnnotation(descriptor, visible);
        }

        @Override
        public void visitMaxs(int maxStack, int maxLocals) {
            Label end = new Label();
            super.visitLabel(end);
            if (!marked || end.getOffset() >= LEAST_LENGTH) {
                super.visitMaxs(maxStack, maxLocals);
                return;
            }
            // The verifier checks unreachable code too, and accepts a throw of what its frame claims to hold.
            super.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
            for (int length = end.getOffset() + 1; length < LEAST_LENGTH; length++) {
                super.visitInsn(Opcodes.NOP);
            }
            super.visitInsn(Opcodes.ATHROW);
            super.visitMaxs(Math.max(1, maxStack), maxLocals);
            changed = true;
        }
    }
}
