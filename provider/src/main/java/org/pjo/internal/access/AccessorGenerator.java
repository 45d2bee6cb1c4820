package org.pjo.internal.access;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the subclass of {@link Accessor} for one class: straight-line code, as one would write it by hand. */
final class AccessorGenerator {
    private static final int MANY_SLOTS = 8;
    private static final int MOST_INLINED_BYTES = 325;
    private static final String BASE = Type.getInternalName(Accessor.class);
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final String FAILURE = "Ljava/lang/RuntimeException;";

    private final Class<?> type;
    private final List<? extends @Nullable Slot> slots;
    private final Linker linker;
    private final ClassWriter writer;

    private AccessorGenerator(Class<?> type, List<? extends @Nullable Slot> slots) {
        this.type = type;
        this.slots = slots;
        this.linker = new Linker(type);
        this.writer = linker.startClass(Accessor.class);
    }

    /** Generates the class. An attribute whose slot is null is left to another accessor. */
    static Accessor generate(Class<?> type, List<? extends @Nullable Slot> slots) {
        return new AccessorGenerator(type, slots).generate();
    }

    private Accessor generate() {
        newInstance();
        if (type.isRecord()) {
            createRecord();
        }
        read();
        write();
        get();
        set();
        nextDifference();
        differences();
        return linker.define(writer, Accessor.class);
    }

    private void newInstance() {
        Body body = new Body("newInstance", "()" + OBJECT);
        if (Modifier.isAbstract(type.getModifiers())) {
            body.refuse("Cannot create a " + type.getName() + ": the class is abstract.");
            return;
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0) {
                body.use(constructor, false, position -> {});
                body.end(ARETURN);
                return;
            }
        }
        body.refuse("Cannot create a " + type.getName() + ": it needs a constructor without parameters.");
    }

    private void createRecord() {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] parameters = new Class<?>[components.length];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = components[i].getType();
        }
        List<String> names = new ArrayList<>();
        for (Slot slot : slots) {
            names.add(Objects.requireNonNull(slot).reader().getName());
        }
        Constructor<?> canonical;
        try {
            canonical = type.getDeclaredConstructor(parameters);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("The record " + type.getName() + " has no canonical constructor", e);
        }
        Body body = new Body("create", "([" + OBJECT + ")" + OBJECT);
        body.use(canonical, false, position -> {
            int index = names.indexOf(components[position].getName());
            if (index < 0) {
                body.code.visitInsn(ACONST_NULL);
            } else {
                body.element(1, index);
            }
        });
        body.end(ARETURN);
    }

    private void read() {
        Body body = new Body("read", "(" + OBJECT + "[" + OBJECT + ")V");
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            if (slot != null) {
                body.code.visitVarInsn(ALOAD, 2);
                body.code.visitLdcInsn(i);
                body.load(slot);
                Boxing.box(body.code, slot.type());
                body.code.visitInsn(AASTORE);
            }
        }
        body.endApart(RETURN);
    }

    private void write() {
        Body body = new Body("write", "(" + OBJECT + "[" + OBJECT + ")V");
        if (refusesWrites(body)) {
            return;
        }
        for (int i = 0; i < slots.size(); i++) {
            int index = i;
            body.store(i, position -> body.element(2, index));
        }
        body.end(RETURN);
    }

    private void get() {
        Body body = new Body("get", "(" + OBJECT + "I)" + OBJECT);
        Label[] cases = body.switchOn(2);
        for (int i = 0; i < slots.size(); i++) {
            body.code.visitLabel(cases[i]);
            Slot slot = slots.get(i);
            if (slot != null) {
                body.load(slot);
                Boxing.box(body.code, slot.type());
                body.code.visitInsn(ARETURN);
            }
        }
        body.code.visitLabel(cases[slots.size()]);
        body.refuse(type.getName() + " has no attribute at that index.");
    }

    private void set() {
        Body body = new Body("set", "(" + OBJECT + "I" + OBJECT + ")V");
        if (refusesWrites(body)) {
            return;
        }
        Label[] cases = body.switchOn(2);
        for (int i = 0; i < slots.size(); i++) {
            body.code.visitLabel(cases[i]);
            body.store(i, position -> body.code.visitVarInsn(ALOAD, 3));
            body.code.visitInsn(RETURN);
        }
        body.code.visitLabel(cases[slots.size()]);
        body.refuse(type.getName() + " has no attribute at that index.");
    }

    private boolean refusesWrites(Body body) {
        if (type.isRecord()) {
            body.refuse("Cannot change a " + type.getName() + ": it is a record.");
        }
        return type.isRecord();
    }

    private void nextDifference() {
        Body body = new Body("nextDifference", "(" + OBJECT + "[" + OBJECT + "I)I");
        MethodVisitor code = body.code;
        Label[] cases = body.switchOn(3);
        for (int i = 0; i < slots.size(); i++) {
            code.visitLabel(cases[i]);
            Slot slot = slots.get(i);
            if (slot == null) {
                continue;
            }
            body.jumpIfSame(slot, i, cases[i + 1]);
            code.visitLdcInsn(i);
            code.visitInsn(IRETURN);
        }
        code.visitLabel(cases[slots.size()]);
        code.visitInsn(ICONST_M1);
        body.end(IRETURN);
    }

    private void differences() {
        Body body = new Body("differences", "(" + OBJECT + "[" + OBJECT + ")J");
        MethodVisitor code = body.code;
        code.visitInsn(LCONST_0);
        for (int i = 0; i < Math.min(slots.size(), Long.SIZE); i++) {
            Slot slot = slots.get(i);
            if (slot == null) {
                continue;
            }
            Label same = new Label();
            if (slot.type() == Date.class) {
                body.load(slot);
                body.element(2, i);
                code.visitMethodInsn(INVOKESTATIC, BASE, "sameDate", "(" + OBJECT + OBJECT + ")Z", false);
                code.visitJumpInsn(IFNE, same);
            } else {
                body.jumpIfSame(slot, i, same);
            }
            code.visitLdcInsn(1L << i);
            code.visitInsn(LOR);
            code.visitLabel(same);
        }
        body.endApart(LRETURN);
    }

    /** One method being written. The instance is always its first parameter. */
    private final class Body {
        private final MethodVisitor code;
        private final List<Handler> handlers = new ArrayList<>();

        Body(String name, String descriptor) {
            code = writer.visitMethod(ACC_PUBLIC, name, descriptor, null, null);
            code.visitCode();
        }

        void load(Slot slot) {
            use(slot.reader(), false, position -> code.visitVarInsn(ALOAD, 1));
        }

        /** Compares an attribute with its element of the second parameter: a primitive by value, else by identity. */
        void jumpIfSame(Slot slot, int index, Label same) {
            if (!slot.type().isPrimitive()) {
                load(slot);
                element(2, index);
                code.visitJumpInsn(IF_ACMPEQ, same);
                return;
            }
            Label different = new Label();
            String wrapper = Type.getInternalName(Boxing.wrapper(slot.type()));
            String primitive = Type.getDescriptor(slot.type());
            element(2, index);
            code.visitTypeInsn(INSTANCEOF, wrapper);
            code.visitJumpInsn(IFEQ, different);
            load(slot);
            element(2, index);
            Boxing.unbox(code, slot.type());
            code.visitMethodInsn(INVOKESTATIC, wrapper, "compare", "(" + primitive + primitive + ")I", false);
            code.visitJumpInsn(IFEQ, same);
            code.visitLabel(different);
        }

        void store(int index, IntConsumer value) {
            Slot slot = slots.get(index);
            Member member = slot == null ? null : slot.writer();
            if (member != null) {
                use(member, true, position -> {
                    if (position == 0) {
                        code.visitVarInsn(ALOAD, 1);
                    } else {
                        value.accept(position);
                    }
                });
            }
        }

        void use(Member member, boolean write, IntConsumer operands) {
            if (member instanceof Field) {
                linker.emit(code, member, write, false, operands);
                return;
            }
            Label start = new Label();
            Label end = new Label();
            String culprit = member instanceof Constructor<?>
                    ? "The constructor of " + type.getName()
                    : type.getName() + "." + member.getName() + "()";
            Handler handler = new Handler(new Label(), culprit);
            handlers.add(handler);
            code.visitTryCatchBlock(start, end, handler.label(), "java/lang/Exception");
            code.visitLabel(start);
            linker.emit(code, member, write, false, operands);
            code.visitLabel(end);
        }

        void element(int array, int index) {
            code.visitVarInsn(ALOAD, array);
            code.visitLdcInsn(index);
            code.visitInsn(AALOAD);
        }

        /** Returns a label for each attribute, and a last one for any other index. */
        Label[] switchOn(int variable) {
            Label[] cases = new Label[slots.size() + 1];
            for (int i = 0; i < cases.length; i++) {
                cases[i] = new Label();
            }
            code.visitVarInsn(ILOAD, variable);
            code.visitTableSwitchInsn(0, slots.size(), cases[slots.size()], cases);
            return cases;
        }

        void refuse(String message) {
            code.visitLdcInsn(message);
            code.visitMethodInsn(INVOKESTATIC, BASE, "refusal", "(Ljava/lang/String;)" + FAILURE, false);
            end(ATHROW);
        }

        /** Ends a method that passes over all slots. With many, it is padded as if it were {@code @NotInlined}. */
        void endApart(int lastInstruction) {
            if (slots.size() - Collections.frequency(slots, null) >= MANY_SLOTS) {
                code.visitInsn(lastInstruction);
                for (int i = 0; i < MOST_INLINED_BYTES; i++) {
                    code.visitInsn(NOP);
                }
            }
            end(lastInstruction);
        }

        void end(int lastInstruction) {
            code.visitInsn(lastInstruction);
            for (Handler handler : handlers) {
                code.visitLabel(handler.label());
                code.visitLdcInsn(handler.culprit());
                code.visitMethodInsn(
                        INVOKESTATIC, BASE, "failure", "(Ljava/lang/Exception;Ljava/lang/String;)" + FAILURE, false);
                code.visitInsn(ATHROW);
            }
            code.visitMaxs(0, 0);
            code.visitEnd();
        }
    }

    private record Handler(Label label, String culprit) {}
}
