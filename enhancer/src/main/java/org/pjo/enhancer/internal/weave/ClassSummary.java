package org.pjo.enhancer.internal.weave;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the enhancer has to know of a class file, short of its code. Names are internal names. */
final class ClassSummary extends ClassVisitor {
    private static final int NOT_A_PLAIN_CLASS = Opcodes.ACC_INTERFACE | Opcodes.ACC_ENUM | Opcodes.ACC_RECORD;

    private final List<InstanceField> fields = new ArrayList<>();
    private final List<String> members = new ArrayList<>();
    private String name = "";
    private @Nullable String superName;
    private List<String> interfaces = List.of();
    private int access;
    private int version;
    private boolean annotated;

    private ClassSummary() {
        super(Opcodes.ASM9);
    }

    static ClassSummary of(ClassReader reader) {
        ClassSummary summary = new ClassSummary();
        reader.accept(summary, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        return summary;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String superName, String[] interfaces) {
        this.version = version & 0xFFFF;
        this.access = access;
        this.name = name;
        this.superName = superName;
        this.interfaces = List.of(interfaces);
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        annotated |= Names.ENTITY.equals(descriptor) || Names.MAPPED_SUPERCLASS.equals(descriptor);
        return null;
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int access, String name, String descriptor, String signature, Object value) {
        if ((access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == 0) {
            fields.add(new InstanceField(name, descriptor, (access & Opcodes.ACC_FINAL) != 0));
        }
        members.add(name);
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        // The writeReplace of an enhanced superclass is ours, and says nothing about the application's wishes.
        if ((access & Opcodes.ACC_SYNTHETIC) == 0 || !name.equals(Names.WRITE_REPLACE)) {
            members.add(name + descriptor);
        }
        return null;
    }

    String name() {
        return name;
    }

    /** The superclass, unless it is part of the JDK. */
    @Nullable
    String applicationSuperclass() {
        return superName == null || superName.startsWith("java/") ? null : superName;
    }

    String superName() {
        return superName == null ? "java/lang/Object" : superName;
    }

    int version() {
        return version;
    }

    boolean isAbstract() {
        return (access & Opcodes.ACC_ABSTRACT) != 0;
    }

    boolean isPlainClass() {
        return (access & NOT_A_PLAIN_CLASS) == 0;
    }

    /** Whether it is marked as an entity or a mapped superclass. */
    boolean isAnnotated() {
        return annotated;
    }

    boolean implementsDirectly(String type) {
        return interfaces.contains(type);
    }

    /** Whether it declares a field of this name, or a method of this name and descriptor. */
    boolean declares(String member) {
        return members.contains(member);
    }

    List<InstanceField> fields() {
        return fields;
    }

    @Nullable
    InstanceField field(String fieldName) {
        for (InstanceField field : fields) {
            if (field.name().equals(fieldName)) {
                return field;
            }
        }
        return null;
    }

    record InstanceField(String name, String descriptor, boolean isFinal) {}
}
