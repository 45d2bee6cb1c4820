package org.pjo.testing;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.nio.file.Path;
import java.util.UUID;

/** Opens factories for tests. Bean Validation is off, since it is slow to start; a test of it turns it on. */
public final class Units {
    private Units() {}

    /** Opens a factory on a volatile heap of its own. */
    public static EntityManagerFactory open(Class<?>... classes) {
        return configure(classes).createEntityManagerFactory();
    }

    /** Opens, or opens again, a factory on the heap in a directory. */
    public static EntityManagerFactory open(Path directory, Class<?>... classes) {
        return configure(classes)
                .property("pjo.heap", directory.toString())
                .property("pjo.durability", "process")
                .createEntityManagerFactory();
    }

    /** Describes a unit on a volatile heap of its own, for a test that adds properties or mapping files. */
    public static PersistenceConfiguration configure(Class<?>... classes) {
        PersistenceConfiguration configuration = new PersistenceConfiguration("test")
                .provider("org.pjo.PjoPersistenceProvider")
                .validationMode(ValidationMode.NONE)
                .property("pjo.heap", "mem:" + UUID.randomUUID());
        for (Class<?> type : classes) {
            configuration.managedClass(type);
        }
        return configuration;
    }
}
