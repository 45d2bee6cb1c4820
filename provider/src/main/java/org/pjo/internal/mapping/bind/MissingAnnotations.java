package org.pjo.internal.mapping.bind;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Finds annotations that a class was compiled with, and that reflection drops because their types are absent. */
final class MissingAnnotations extends ClassVisitor {
    private final Set<String> names = new TreeSet<>();

    private MissingAnnotations() {
        super(Opcodes.ASM9);
    }

    /** Returns the simple names of those from one package, on the class or its members. */
    static Set<String> on(Class<?> type, String packagePrefix) {
        Set<String> missing = new TreeSet<>();
        try (InputStream file = type.getResourceAsStream('/' + Type.getInternalName(type) + ".class")) {
            byte[] bytes = file == null ? new byte[0] : file.readAllBytes();
            if (new String(bytes, StandardCharsets.ISO_8859_1).contains(packagePrefix.replace('.', '/'))) {
                MissingAnnotations visitor = new MissingAnnotations();
                new ClassReader(bytes).accept(visitor, ClassReader.SKIP_CODE);
                visitor.names.stream()
                        .filter(name -> name.startsWith(packagePrefix))
                        .filter(name -> type.getResource('/' + name.replace('.', '/') + ".class") == null)
                        .forEach(name -> missing.add(name.substring(packagePrefix.length())));
            }
        } catch (IOException | IllegalArgumentException e) {
            Binding.warn("Cannot read the class file of " + type.getName() + " to check its annotations: " + e);
        }
        return missing;
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        names.add(Type.getType(descriptor).getClassName());
        return null;
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        return new FieldVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return MissingAnnotations.this.visitAnnotation(annotation, visible);
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return new MethodVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return MissingAnnotations.this.visitAnnotation(annotation, visible);
            }
        };
    }
}
