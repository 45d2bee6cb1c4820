package org.pjo.enhancer.internal.command;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.pjo.enhancer.internal.barrier.BarrierWeaver;
import org.pjo.enhancer.internal.barrier.Sources;
import org.pjo.enhancer.internal.weave.Enhancer;
import org.pjo.enhancer.internal.weave.MappingFiles;
import org.pjo.enhancer.internal.weave.Outcome;
import org.pjo.enhancer.internal.weave.Scope;

/**
 * Enhances the class files under some directories. Each file is replaced atomically and superclasses go first, so the
 * classes still run if the work is cut short.
 */
public final class DirectoryEnhancer implements Scope {
    private static final String SUFFIX = ".class";

    private final ClassLoader loader;
    private final List<String> complaints = new ArrayList<>();
    private final Set<String> listed;
    private final Set<String> present = new HashSet<>();
    private final Enhancer enhancer = new Enhancer(this);

    private DirectoryEnhancer(ClassLoader loader) {
        this.loader = loader;
        this.listed = MappingFiles.listedClasses(loader, complaints::add);
    }

    /**
     * Enhances in place. The class path is only read.
     *
     * @param barriers whether to add write barriers even if no directory, here or on the class path, declares a durable root
     */
    public static Report enhance(List<Path> directories, List<Path> classPath, boolean barriers) throws IOException {
        Set<Path> roots = new LinkedHashSet<>();
        for (Path directory : directories) {
            roots.add(directory.toRealPath());
        }
        List<URL> urls = new ArrayList<>();
        for (Path entry : Stream.concat(roots.stream(), classPath.stream()).toList()) {
            urls.add(entry.toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            return new DirectoryEnhancer(loader)
                    .run(
                            roots,
                            barriers
                                    || Stream.concat(roots.stream(), classPath.stream())
                                            .filter(Files::isDirectory)
                                            .anyMatch(Sources::declareRoot));
        }
    }

    private Report run(Set<Path> roots, boolean barriers) throws IOException {
        List<Change> changes = new ArrayList<>();
        int already = 0;
        int plain = 0;
        List<ClassFile> files = find(roots);
        for (ClassFile file : files) {
            Outcome outcome = enhancer.enhance(file.name(), Files.readAllBytes(file.path()));
            if (outcome instanceof Outcome.Rewritten rewritten) {
                int depth =
                        rewritten.entity() ? enhancer.superclasses(file.name()).size() : 0;
                changes.add(new Change(file, rewritten, depth));
            } else if (outcome instanceof Outcome.Refused refused) {
                complaints.add(refused.message());
                plain++;
            } else if (outcome instanceof Outcome.AlreadyDone done && done.entity()) {
                already++;
            }
        }
        changes.sort(Comparator.comparingInt(Change::depth));
        List<String> entities = new ArrayList<>();
        List<String> nestmates = new ArrayList<>();
        for (Change change : changes) {
            replace(change.file().path(), change.result().bytes());
            (change.result().entity() ? entities : nestmates)
                    .add(change.file().name().replace('/', '.'));
        }
        return new Report(entities, nestmates, already, plain, barriers ? addBarriers(files) : 0, complaints);
    }

    /** The classes with roots go last: recovery takes their barriers as the sign that the work was finished. */
    private int addBarriers(List<ClassFile> files) throws IOException {
        int changed = 0;
        for (boolean withRoots : List.of(false, true)) {
            for (ClassFile file : files) {
                byte[] bytes = Files.readAllBytes(file.path());
                try {
                    byte[] woven = Sources.declaresRoot(bytes) == withRoots ? BarrierWeaver.weave(bytes) : null;
                    if (woven != null) {
                        replace(file.path(), woven);
                        changed++;
                    }
                } catch (IllegalArgumentException e) {
                    complaints.add(BarrierWeaver.complaint(file.name(), e));
                }
            }
        }
        return changed;
    }

    private List<ClassFile> find(Set<Path> roots) throws IOException {
        List<ClassFile> files = new ArrayList<>();
        for (Path root : roots) {
            try (Stream<Path> walk = Files.walk(root)) {
                for (Path path : walk.filter(Files::isRegularFile).sorted().toList()) {
                    if (!path.toString().endsWith(SUFFIX)) {
                        continue;
                    }
                    String name = nameIn(path);
                    String relative = root.relativize(path).toString().replace(File.separatorChar, '/');
                    if (name == null) {
                        complaints.add(path + " is skipped, because it is not a class file that PJO can read.");
                    } else {
                        files.add(new ClassFile(path, name));
                        if (relative.equals(name + SUFFIX)) {
                            present.add(name);
                        }
                    }
                }
            }
        }
        return files;
    }

    private static @Nullable String nameIn(Path path) throws IOException {
        try {
            return new ClassReader(Files.readAllBytes(path)).getClassName();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return null;
        }
    }

    private static void replace(Path file, byte[] bytes) throws IOException {
        Path next = file.resolveSibling(file.getFileName() + ".enhancing");
        try {
            Files.write(next, bytes);
            Files.move(next, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(next);
        }
    }

    @Override
    public ClassLoader loader() {
        return loader;
    }

    @Override
    public boolean isListed(String name) {
        return listed.contains(name);
    }

    @Override
    public @Nullable Enhancer enhancerOf(String name) {
        return present.contains(name) ? enhancer : null;
    }

    /** The classes that were changed, by binary name, and a sentence for each thing that could not be done. */
    public record Report(
            List<String> entities,
            List<String> nestmates,
            int alreadyEnhanced,
            int leftPlain,
            int givenBarriers,
            List<String> complaints) {
        /** Sums the work up in a line. */
        public String summary() {
            return "Entity classes: " + entities.size() + " enhanced, " + alreadyEnhanced + " already enhanced, "
                    + leftPlain + " left plain."
                    + (givenBarriers == 0 ? "" : " Classes given write barriers: " + givenBarriers + ".");
        }
    }

    private record ClassFile(Path path, String name) {}

    private record Change(ClassFile file, Outcome.Rewritten result, int depth) {}
}
