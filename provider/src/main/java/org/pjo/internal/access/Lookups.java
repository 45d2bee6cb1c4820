package org.pjo.internal.access;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.V17;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * The right to define classes beside an application's class that use both it and the provider.
 *
 * <p>A class of another class loader or module grants that only to its own module's code. So a small class is defined in
 * its package, which the module has opened to us, and that one asks.
 */
final class Lookups {
    private static final AtomicInteger SERIAL = new AtomicInteger();
    private static final MethodType LOOKUP = MethodType.methodType(Lookup.class);
    private static final ClassValue<Optional<Lookup>> KNOWN = new ClassValue<>() {
        @Override
        protected Optional<Lookup> computeValue(Class<?> type) {
            return type.isHidden() || !isOpen(type) || !seesProvider(type)
                    ? Optional.empty()
                    : Optional.of(enter(type));
        }
    };

    private Lookups() {}

    /** Returns a lookup with full privileges, or null if the class's module or class loader keeps the provider out. */
    static @Nullable Lookup inside(Class<?> type) {
        return KNOWN.get(type).orElse(null);
    }

    static boolean isOpen(Class<?> type) {
        return type.getModule().isOpen(type.getPackageName(), Lookups.class.getModule());
    }

    private static boolean seesProvider(Class<?> type) {
        try {
            return Class.forName(Lookups.class.getName(), false, type.getClassLoader()) == Lookups.class;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private static Lookup enter(Class<?> type) {
        Module provider = Lookups.class.getModule();
        provider.addReads(type.getModule());
        try {
            Lookup visitor = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
            if (visitor.hasFullPrivilegeAccess()) {
                return visitor;
            }
            Lookup resident = (Lookup) visitor.findStatic(visitor.defineClass(resident(type)), "lookup", LOOKUP)
                    .invoke();
            resident.findVirtual(Module.class, "addReads", MethodType.methodType(Module.class, Module.class))
                    .invoke(type.getModule(), provider);
            return MethodHandles.privateLookupIn(type, resident);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new PersistenceException("Cannot generate code beside " + type.getName() + ": " + e, e);
        }
    }

    private static byte[] resident(Class<?> type) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String name = Type.getInternalName(type) + "$$PjoLookup" + SERIAL.incrementAndGet();
        writer.visit(V17, ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC, name, null, "java/lang/Object", null);
        String descriptor = LOOKUP.toMethodDescriptorString();
        MethodVisitor code = writer.visitMethod(ACC_STATIC, "lookup", descriptor, null, null);
        code.visitCode();
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(MethodHandles.class), "lookup", descriptor, false);
        code.visitInsn(ARETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
        return writer.toByteArray();
    }
}
