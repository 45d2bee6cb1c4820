package org.pjo.internal.access;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What reflection cannot tell about a method: the fields that it reads and the methods that it calls. */
final class Bytecode {
    private static final String ENHANCED_READ = "dnGet";

    private final Set<String> fields = new HashSet<>();
    private final Set<String> calls = new HashSet<>();

    /** Reads every method of that name, in the class and its superclasses. */
    private Bytecode(Class<?> type, String methodName) {
        for (Class<?> declaring = type; declaring != Object.class; declaring = declaring.getSuperclass()) {
            for (Method method : declaring.getDeclaredMethods()) {
                if (method.getName().equals(methodName)) {
                    read(declaring, methodName);
                    break;
                }
            }
        }
    }

    /** The fields behind a getter, or the one that its name suggests if its class file does not tell. */
    static Set<String> fieldsReadBy(Class<?> type, Method getter) {
        Set<String> fields = new Bytecode(type, getter.getName()).fields;
        String stem = Slot.stem(getter.getName());
        if (fields.isEmpty() && !stem.isEmpty()) {
            fields.add(stem.substring(0, 1).toLowerCase(Locale.ROOT) + stem.substring(1));
        }
        return fields;
    }

    static boolean callsGetClass(Class<?> type, String methodName) {
        return new Bytecode(type, methodName).calls.contains("getClass");
    }

    private void read(Class<?> declaring, String methodName) {
        ClassReader reader;
        try (InputStream in =
                declaring.getResourceAsStream("/" + declaring.getName().replace('.', '/') + ".class")) {
            if (in == null) {
                return;
            }
            reader = new ClassReader(in);
        } catch (IOException | IllegalArgumentException unreadable) {
            return;
        }
        MethodVisitor collector = new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                if (opcode == Opcodes.GETFIELD) {
                    fields.add(name);
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                if (opcode == Opcodes.INVOKESTATIC && name.startsWith(ENHANCED_READ)) {
                    fields.add(name.substring(ENHANCED_READ.length()));
                }
                calls.add(name);
            }
        };
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        return name.equals(methodName)
                                ? collector
                                : super.visitMethod(access, name, descriptor, signature, exceptions);
                    }
                },
                ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }
}
