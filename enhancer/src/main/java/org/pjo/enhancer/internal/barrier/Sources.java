package org.pjo.enhancer.internal.barrier;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;

/** Looks for durable roots in class files. Code that comes with none gets no barriers, and so pays nothing for them. */
public final class Sources {
    private static final String DURABLE_ROOT = "Lorg/pjo/heap/DurableRoot;";

    private Sources() {}

    public static boolean declaresRoot(byte[] classFile) {
        if (!mentions(classFile, DURABLE_ROOT)) {
            return false;
        }
        Set<String> annotations = new HashSet<>();
        FieldVisitor field = new FieldVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                annotations.add(descriptor);
                return null;
            }
        };
        new ClassReader(classFile)
                .accept(
                        new ClassVisitor(Opcodes.ASM9) {
                            @Override
                            public FieldVisitor visitField(
                                    int access, String name, String descriptor, String signature, Object value) {
                                return field;
                            }
                        },
                        ClassReader.SKIP_CODE);
        return annotations.contains(DURABLE_ROOT);
    }

    /** Tells whether any class in a directory or a jar declares a root. One that cannot be read does not. */
    public static boolean declareRoot(Path source) {
        try {
            return Files.isDirectory(source) ? inDirectory(source) : inJar(source);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            // Its classes then lack their barriers, which recovery refuses.
            return false;
        }
    }

    /** Tells whether a class file has a constant that is some ASCII text. */
    static boolean mentions(byte[] classFile, String text) {
        return new String(classFile, StandardCharsets.ISO_8859_1).contains("\1\0" + (char) text.length() + text);
    }

    private static boolean inDirectory(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Iterator<Path> each = files.iterator(); each.hasNext(); ) {
                Path file = each.next();
                if (file.toString().endsWith(".class")
                        && Files.isRegularFile(file)
                        && declaresRoot(Files.readAllBytes(file))) {
                    return true;
                }
            }
            return false;
        }
    }

    private static boolean inJar(Path file) throws IOException {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            for (ZipEntry entry : jar.stream()
                    .filter(each -> each.getName().endsWith(".class"))
                    .toList()) {
                try (InputStream in = jar.getInputStream(entry)) {
                    if (declaresRoot(in.readAllBytes())) {
                        return true;
                    }
                }
            }
            return false;
        }
    }
}
