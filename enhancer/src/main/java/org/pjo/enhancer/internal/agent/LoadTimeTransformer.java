package org.pjo.enhancer.internal.agent;

import java.lang.System.Logger.Level;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.barrier.LoadTimeBarriers;
import org.pjo.enhancer.internal.weave.Enhancer;
import org.pjo.enhancer.internal.weave.MappingFiles;
import org.pjo.enhancer.internal.weave.Outcome;
import org.pjo.enhancer.internal.weave.Scope;

/** Enhances the entities of every class loader that can see PJO, and adds the barriers that durable roots need. */
public final class LoadTimeTransformer implements ClassFileTransformer {
    private static final String ENHANCED = "org.pjo.enhancer.Enhanced";
    private static final String PERSISTABLE = "org.datanucleus.enhancement.Persistable";

    /** What the enhancer itself is made of. Looking at these while they load would be circular. */
    private static final String[] OWN_PACKAGES = {"org/pjo/enhancer/internal/", "org/objectweb/asm/", "org/datanucleus/"
    };

    private static final String BARRIER = "org.pjo.heap.barrier.Barrier";

    private final Instrumentation instrumentation;
    private final LoadTimeBarriers barriers = new LoadTimeBarriers(System.getProperty("java.class.path", ""));
    private final Map<ClassLoader, @Nullable Enhancer> enhancers = Collections.synchronizedMap(new WeakHashMap<>());

    public LoadTimeTransformer(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || name == null) {
            return null;
        }
        for (String own : OWN_PACKAGES) {
            if (name.startsWith(own)) {
                return null;
            }
        }
        byte[] entity = enhance(module, loader, name, bytes);
        byte[] guarded =
                barriers.transform(loader, name, domain, entity != null ? entity : bytes, LoadTimeTransformer::report);
        if (guarded != null && module.isNamed()) {
            addReads(module, loader, BARRIER);
        }
        return guarded != null ? guarded : entity;
    }

    private byte @Nullable [] enhance(Module module, ClassLoader loader, String name, byte[] bytes) {
        Enhancer enhancer = enhancerFor(loader);
        Outcome outcome = enhancer == null ? null : enhancer.enhance(name, bytes);
        if (outcome instanceof Outcome.Rewritten rewritten) {
            if (module.isNamed()) {
                addReads(module, loader, ENHANCED, PERSISTABLE);
            }
            return rewritten.bytes();
        }
        if (outcome instanceof Outcome.Refused refused) {
            report(refused.message());
        }
        return null;
    }

    private static void report(String message) {
        System.getLogger("org.pjo.enhancer").log(Level.INFO, message);
    }

    private void addReads(Module module, ClassLoader loader, String... contracts) {
        try {
            for (String contract : contracts) {
                Module needed = Class.forName(contract, false, loader).getModule();
                instrumentation.redefineModule(module, Set.of(needed), Map.of(), Map.of(), Set.of(), Map.of());
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("A class file that " + loader + " has cannot be loaded from it", e);
        }
    }

    /** No lock is held while a loader is asked, because its own locks may be held by a thread that waits for ours. */
    private @Nullable Enhancer enhancerFor(ClassLoader loader) {
        if (!enhancers.containsKey(loader)) {
            boolean seesPjo = has(loader, ENHANCED) && has(loader, PERSISTABLE);
            enhancers.put(loader, seesPjo ? new Enhancer(new LoaderScope(loader)) : null);
        }
        return enhancers.get(loader);
    }

    private static boolean has(ClassLoader loader, String className) {
        return loader.getResource(className.replace('.', '/') + ".class") != null;
    }

    private final class LoaderScope implements Scope {
        private final WeakReference<ClassLoader> loader;
        private final Set<String> listed;

        LoaderScope(ClassLoader loader) {
            this.loader = new WeakReference<>(loader);
            this.listed = MappingFiles.listedClasses(loader, LoadTimeTransformer::report);
        }

        @Override
        public ClassLoader loader() {
            return Objects.requireNonNull(loader.get());
        }

        @Override
        public boolean isListed(String name) {
            return listed.contains(name);
        }

        /** A class is defined by the topmost loader that finds the same file for it. */
        @Override
        public @Nullable Enhancer enhancerOf(String name) {
            ClassLoader defining = loader();
            String file = String.valueOf(defining.getResource(name + ".class"));
            for (ClassLoader parent = defining.getParent(); parent != null; parent = parent.getParent()) {
                URL found = parent.getResource(name + ".class");
                if (found != null && found.toString().equals(file)) {
                    defining = parent;
                }
            }
            return enhancerFor(defining);
        }
    }
}
