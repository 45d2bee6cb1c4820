package org.pjo.enhancer.internal.weave;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** What one way of enhancing knows of the classes around the one in hand. Names are internal names. */
public interface Scope {
    /** The loader whose resources hold the class files. No class is loaded from it. */
    ClassLoader loader();

    /** Whether a mapping file or the unit names the class, which then needs no annotation. */
    boolean isListed(String name);

    /**
     * The enhancer that rewrites the class before it is used; null if none does. A subclass links against what its
     * superclass was given, so a wrong yes breaks it.
     */
    @Nullable
    Enhancer enhancerOf(String name);

    /** A class file, or null if there is none. */
    default byte @Nullable [] read(String name) {
        try (InputStream in = loader().getResourceAsStream(name + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the class file of " + Names.dotted(name), e);
        }
    }
}
