package org.pjo.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Decides how one generated class reaches each member, and defines that class.
 *
 * <p>Where the JVM allows it the class joins the nest of the application's class and uses plain instructions, which are
 * fast before the JIT has run. Whatever those cannot reach (final fields, a superclass's private methods, a class loader
 * that cannot see the provider) goes through a constant method handle, which the JIT compiles to the same code.
 */
final class Linker {
    private static final String HANDLE = Type.getInternalName(MethodHandle.class);
    private static final Handle CLASS_DATA = new Handle(
            Opcodes.H_INVOKESTATIC,
            Type.getInternalName(MethodHandles.class),
            "classDataAt",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;I)Ljava/lang/Object;",
            false);

    private final Class<?> type;
    private final @Nullable Lookup inside;
    private final List<MethodHandle> handles = new ArrayList<>();
    private final Map<Use, Integer> positions = new HashMap<>();

    Linker(Class<?> type) {
        this.type = type;
        this.inside = Lookups.inside(type);
    }

    /** The class whose nest reaches a field of a type best: the type itself, or the superclass that declares it. */
    static Class<?> hostFor(Class<?> type, Field field) {
        Class<?> owner = field.getDeclaringClass();
        Use use = new Use(field, false);
        return owner != type && Lookups.inside(owner) != null && !new Linker(type).isDirect(use, use.shape())
                ? owner
                : type;
    }

    /** Starts a generated subclass, with its constructor. */
    ClassWriter startClass(Class<?> base) {
        String parent = Type.getInternalName(base);
        String name = inside != null
                ? Type.getInternalName(type) + "$$" + base.getSimpleName()
                : parent + "$$" + type.getSimpleName();
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, name, null, parent, null);
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitCode();
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
        return writer;
    }

    /**
     * Emits a use of a member.
     *
     * @param operands pushes the receiver or argument at a position, as an Object unless it is primitive and {@code unboxed}
     */
    void emit(MethodVisitor code, Member member, boolean write, boolean unboxed, IntConsumer operands) {
        Use use = new Use(member, write);
        MethodType shape = use.shape();
        boolean direct = isDirect(use, shape);
        String owner = Type.getInternalName(member.getDeclaringClass());
        if (!direct) {
            code.visitLdcInsn(new ConstantDynamic("_", "L" + HANDLE + ";", CLASS_DATA, position(use, shape)));
        } else if (member instanceof Constructor<?>) {
            code.visitTypeInsn(Opcodes.NEW, owner);
            code.visitInsn(Opcodes.DUP);
        }
        for (int i = 0; i < shape.parameterCount(); i++) {
            Class<?> parameter = shape.parameterType(i);
            operands.accept(i);
            if (parameter.isPrimitive() && !unboxed) {
                Boxing.unboxOrZero(code, parameter);
            } else if (direct && !parameter.isPrimitive() && parameter != Object.class) {
                code.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(parameter));
            }
        }
        if (!direct) {
            String descriptor = shape.erase().toMethodDescriptorString();
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, HANDLE, "invokeExact", descriptor, false);
        } else if (member instanceof Field field) {
            int opcode = write ? Opcodes.PUTFIELD : Opcodes.GETFIELD;
            code.visitFieldInsn(opcode, owner, field.getName(), Type.getDescriptor(field.getType()));
        } else if (member instanceof Method method) {
            code.visitMethodInsn(
                    Opcodes.INVOKEVIRTUAL, owner, method.getName(), Type.getMethodDescriptor(method), false);
        } else {
            String descriptor = Type.getConstructorDescriptor((Constructor<?>) member);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, owner, "<init>", descriptor, false);
        }
        int result = Type.getType(shape.returnType()).getSize();
        if (write && result > 0) {
            code.visitInsn(result == 2 ? Opcodes.POP2 : Opcodes.POP);
        }
    }

    <T> T define(ClassWriter writer, Class<T> base) {
        byte[] bytes = writer.toByteArray();
        try {
            Lookup defined = inside != null
                    ? inside.defineHiddenClassWithClassData(bytes, handles, true, Lookup.ClassOption.NESTMATE)
                    : MethodHandles.lookup().defineHiddenClassWithClassData(bytes, handles, true);
            return base.cast(defined.lookupClass().getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("Cannot generate the code that accesses " + type.getName() + ": " + e, e);
        }
    }

    private boolean isDirect(Use use, MethodType shape) {
        Member member = use.member();
        Class<?> owner = member.getDeclaringClass();
        int modifiers = member.getModifiers();
        if (inside == null
                || owner.isInterface()
                || (use.write() && member instanceof Field && Modifier.isFinal(modifiers))) {
            return false;
        }
        for (Class<?> parameter : shape.parameterArray()) {
            if (!Modifier.isPublic(parameter.getModifiers()) && !samePackage(parameter)) {
                return false;
            }
        }
        if (Modifier.isPrivate(modifiers)) {
            return owner.getNestHost() == type.getNestHost();
        }
        return Modifier.isPublic(modifiers) || samePackage(owner);
    }

    private boolean samePackage(Class<?> other) {
        return other.getClassLoader() == type.getClassLoader()
                && other.getPackageName().equals(type.getPackageName());
    }

    private int position(Use use, MethodType shape) {
        Integer known = positions.get(use);
        if (known != null) {
            return known;
        }
        Member member = use.member();
        try {
            ((AccessibleObject) member).setAccessible(true);
            handles.add(use.handle().asFixedArity().asType(shape.erase()));
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            Class<?> owner = member.getDeclaringClass();
            throw new PersistenceException(
                    "Cannot access " + owner.getName() + "." + member.getName() + ". Add 'opens "
                            + owner.getPackageName() + ";' to the declaration of " + owner.getModule() + ".",
                    e);
        }
        positions.put(use, handles.size() - 1);
        return handles.size() - 1;
    }

    /** A class, not a record, because a record's equals and hashCode are slow to link at start-up. */
    private static final class Use {
        private final Member member;
        private final boolean write;

        Use(Member member, boolean write) {
            this.member = member;
            this.write = write;
        }

        Member member() {
            return member;
        }

        boolean write() {
            return write;
        }

        MethodType shape() {
            Class<?> owner = member.getDeclaringClass();
            if (member instanceof Field field) {
                return write
                        ? MethodType.methodType(void.class, owner, field.getType())
                        : MethodType.methodType(field.getType(), owner);
            }
            if (member instanceof Method method) {
                return MethodType.methodType(method.getReturnType(), owner, method.getParameterTypes());
            }
            return MethodType.methodType(owner, ((Constructor<?>) member).getParameterTypes());
        }

        MethodHandle handle() throws IllegalAccessException {
            Lookup lookup = MethodHandles.lookup();
            if (member instanceof Field field) {
                return write ? lookup.unreflectSetter(field) : lookup.unreflectGetter(field);
            }
            return member instanceof Method method
                    ? lookup.unreflect(method)
                    : lookup.unreflectConstructor((Constructor<?>) member);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Use use && member.equals(use.member) && write == use.write;
        }

        @Override
        public int hashCode() {
            return member.hashCode();
        }
    }
}
