package org.pjo.internal.unit;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** Finds the managed classes of a directory or jar by reading class files, so that none is loaded. */
final class ClassDiscovery {
    private static final String ANNOTATION_PREFIX = "Ljakarta/persistence/";
    private static final Set<String> MARKS = Set.of(
            ANNOTATION_PREFIX + "Entity;",
            ANNOTATION_PREFIX + "Embeddable;",
            ANNOTATION_PREFIX + "MappedSuperclass;",
            ANNOTATION_PREFIX + "Converter;");

    private final Set<String> names = new TreeSet<>();

    private ClassDiscovery() {}

    static Set<String> managedClassNames(URL archive) {
        ClassDiscovery discovery = new ClassDiscovery();
        try {
            discovery.scan(archive);
        } catch (IOException | UncheckedIOException e) {
            throw new PersistenceException(
                    "Cannot search " + archive + " for entities: " + e + ". Correct the location, or list the"
                            + " unit's classes and add <exclude-unlisted-classes/>.",
                    e);
        }
        return discovery.names;
    }

    private void scan(URL archive) throws IOException {
        Path path = Archives.path(archive);
        if (path != null && Files.isDirectory(path)) {
            scanDirectory(path);
        } else if (path != null) {
            try (ZipFile jar = new ZipFile(path.toFile())) {
                scanJar(jar, "");
            }
        } else {
            URLConnection connection = archive.openConnection();
            connection.setUseCaches(false);
            if (connection instanceof JarURLConnection inJar
                    && !archive.getPath().endsWith(".jar")) {
                String folder = inJar.getEntryName() == null ? "" : inJar.getEntryName();
                try (JarFile jar = inJar.getJarFile()) {
                    scanJar(jar, folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/");
                }
            } else {
                try (ZipInputStream jar = new ZipInputStream(connection.getInputStream())) {
                    for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
                        if (entry.getName().endsWith(".class")) {
                            inspect(entry.getName(), jar.readAllBytes());
                        }
                    }
                }
            }
        }
    }

    private void scanDirectory(Path directory) throws IOException {
        List<Path> files;
        try (Stream<Path> walk = Files.walk(directory, FileVisitOption.FOLLOW_LINKS)) {
            files = walk.filter(file -> file.toString().endsWith(".class") && Files.isRegularFile(file))
                    .toList();
        }
        for (Path file : files) {
            inspect(directory.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
        }
    }

    private void scanJar(ZipFile jar, String folder) throws IOException {
        for (ZipEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().startsWith(folder) && entry.getName().endsWith(".class")) {
                try (InputStream in = jar.getInputStream(entry)) {
                    inspect(entry.getName().substring(folder.length()), in.readAllBytes());
                }
            }
        }
    }

    private void inspect(String path, byte[] bytes) throws IOException {
        if (!new String(bytes, StandardCharsets.ISO_8859_1).contains(ANNOTATION_PREFIX)) {
            return;
        }
        // Annotations are laid out alike in every version, and ASM refuses a version newer than itself.
        bytes[6] = 0;
        bytes[7] = Opcodes.V17;
        try {
            ClassReader reader = new ClassReader(bytes);
            Marks marks = new Marks(path.endsWith("package-info.class"));
            reader.accept(marks, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            // A copy in another folder, such as META-INF/versions, is not loaded from there under that name.
            if (marks.found && path.equals(reader.getClassName() + ".class")) {
                names.add(reader.getClassName().replace('/', '.'));
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(path + " is not a valid class file", e);
        }
    }

    private static final class Marks extends ClassVisitor {
        private final boolean isPackage;
        private boolean found;

        Marks(boolean isPackage) {
            super(Opcodes.ASM9);
            this.isPackage = isPackage;
        }

        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
            found |= isPackage ? descriptor.startsWith(ANNOTATION_PREFIX) : MARKS.contains(descriptor);
            return null;
        }
    }
}
