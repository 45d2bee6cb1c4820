package org.pjo.enhancer.internal.container;

import java.lang.System.Logger.Level;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.weave.Enhancer;
import org.pjo.enhancer.internal.weave.MappingFiles;
import org.pjo.enhancer.internal.weave.Outcome;
import org.pjo.enhancer.internal.weave.Scope;

/**
 * The class transformer that the provider gives to a container.
 *
 * <p>A container may have loaded some classes already, and an enhanced class cannot extend a plain entity. So a class is
 * enhanced only once its mapped superclasses have been seen to pass through here.
 */
public final class UnitEnhancer {
    private static final System.Logger LOG = System.getLogger("org.pjo.enhancer");

    private final ClassLoader unitLoader;
    private final Set<String> classes = ConcurrentHashMap.newKeySet();
    private final Set<String> enhanced = ConcurrentHashMap.newKeySet();
    private final Enhancer enhancer = new Enhancer(new UnitScope());
    private volatile @Nullable Set<String> listed;

    /** Prepares for the unit's classes, given by their binary names. Nothing is read or loaded yet. */
    public UnitEnhancer(ClassLoader unitLoader, Collection<String> managedClasses) {
        this.unitLoader = unitLoader;
        for (String name : managedClasses) {
            classes.add(name.replace('.', '/'));
        }
    }

    /** Gives the class file to define, or null to define the one given. */
    public byte @Nullable [] transform(@Nullable ClassLoader loader, @Nullable String className, byte[] bytes) {
        if (className == null || loader != unitLoader) {
            return null;
        }
        String name = className.replace('.', '/');
        int dollar = name.indexOf('$');
        String topLevel = dollar < 0 ? name : name.substring(0, dollar);
        if (!classes.contains(name) && !classes.contains(topLevel)) {
            return null;
        }
        Outcome outcome = enhancer.enhance(name, bytes);
        if (outcome instanceof Outcome.Rewritten rewritten) {
            if (rewritten.entity()) {
                enhanced.add(name);
            }
            return rewritten.bytes();
        }
        if (outcome instanceof Outcome.AlreadyDone done && done.entity()) {
            enhanced.add(name);
        } else if (outcome instanceof Outcome.Refused refused) {
            LOG.log(Level.INFO, refused.message());
        }
        return null;
    }

    /** Loads the superclasses of the unit's classes, topmost first. Call it once the transformer is registered. */
    public void loadSuperclassesFirst() {
        for (String name : Set.copyOf(classes)) {
            try {
                for (String parent : enhancer.superclasses(name)) {
                    classes.add(parent);
                    Class.forName(parent.replace('/', '.'), false, unitLoader);
                }
            } catch (ClassNotFoundException | LinkageError | IllegalArgumentException e) {
                // The provider meets the same fault when it loads the class, and reports it with the unit's name.
                LOG.log(Level.DEBUG, "Cannot load the superclasses of " + name, e);
            }
        }
    }

    private final class UnitScope implements Scope {
        @Override
        public ClassLoader loader() {
            return unitLoader;
        }

        @Override
        public boolean isListed(String name) {
            Set<String> known = listed;
            if (known == null) {
                known = MappingFiles.listedClasses(unitLoader, complaint -> LOG.log(Level.INFO, complaint));
                listed = known;
            }
            return known.contains(name);
        }

        @Override
        public @Nullable Enhancer enhancerOf(String name) {
            return enhanced.contains(name) ? enhancer : null;
        }
    }
}
