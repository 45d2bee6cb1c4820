package org.pjo.enhancer.internal.barrier;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Adds barriers as classes load. An application is the directories on the class path and its first entry; if it declares a durable
 * root, all of it gets them. Any other directory or jar gets them from the moment that a class with a root is loaded from it.
 */
public final class LoadTimeBarriers {
    /** PJO's own code, which a jar of everything may hold beside the application's. */
    private static final List<String> OWN =
            List.of("org/pjo/heap/", "org/pjo/store/", "org/pjo/internal/", "org/pjo/sql/", "org/pjo/enhancer/");

    private final Set<String> application = new HashSet<>();
    private final Set<String> others = ConcurrentHashMap.newKeySet();

    public LoadTimeBarriers(String classPath) {
        List<Path> parts = new ArrayList<>();
        String[] entries = classPath.split(File.pathSeparator, -1);
        for (int i = 0; i < entries.length; i++) {
            File entry = new File(entries[i]).getAbsoluteFile();
            if (entry.isDirectory() || (i == 0 && entry.isFile())) {
                parts.add(real(entry).toPath());
            }
        }
        if (parts.stream().anyMatch(Sources::declareRoot)) {
            parts.forEach(part -> application.add(part.toString()));
        }
    }

    /** Returns a class file with barriers, or null to leave it. A refusal is told to a listener. */
    public byte @Nullable [] transform(
            ClassLoader loader,
            String name,
            @Nullable ProtectionDomain domain,
            byte[] bytes,
            Consumer<String> complaints) {
        boolean declares = Sources.declaresRoot(bytes);
        if ((!declares && application.isEmpty() && others.isEmpty())
                || OWN.stream().anyMatch(name::startsWith)) {
            return null;
        }
        String source = sourceOf(domain);
        if (declares) {
            others.add(source);
        }
        if (!(application.contains(source) || others.contains(source))
                || loader.getResource(BarrierWeaver.BARRIER + ".class") == null) {
            return null;
        }
        try {
            return BarrierWeaver.weave(bytes);
        } catch (IllegalArgumentException e) {
            complaints.accept(BarrierWeaver.complaint(name, e));
            return null;
        }
    }

    private static String sourceOf(@Nullable ProtectionDomain domain) {
        CodeSource source = domain == null ? null : domain.getCodeSource();
        URL location = source == null ? null : source.getLocation();
        try {
            return location != null && location.getProtocol().equals("file")
                    ? real(new File(location.toURI())).toString()
                    : String.valueOf(location);
        } catch (URISyntaxException | IllegalArgumentException e) {
            return String.valueOf(location);
        }
    }

    private static File real(File file) {
        try {
            return file.getCanonicalFile();
        } catch (IOException e) {
            return file;
        }
    }
}
