package org.pjo.enhancement;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.testing.Units;

/** Entities that are not in the provider's own module, as under a restarting class loader or on the module path. */
class ForeignModuleTest {
    @TempDir
    Path directory;

    private Path compile() throws Exception {
        Path source = Files.writeString(directory.resolve("Item.java"), """
                package shop;

                @jakarta.persistence.Entity
                public class Item {
                    @jakarta.persistence.Id private int id = 1;
                    private String name;

                    public Item() {}

                    public Item(String name) {
                        this.name = name;
                    }

                    @Override
                    public String toString() {
                        return name;
                    }
                }
                """);
        Path classes = directory.resolve("classes");
        String api = Path.of(Entity.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        javac("-proc:none", "-cp", api, "-d", classes.toString(), source.toString());
        return classes;
    }

    private static void javac(String... arguments) {
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
    }

    private static void assertLazy(Class<?> type) throws Exception {
        Object item = type.getConstructor(String.class).newInstance("stored");
        try (EntityManagerFactory factory = Units.open(type);
                EntityManager manager = factory.createEntityManager()) {
            factory.runInTransaction(writer -> writer.persist(item));
            Object reference = manager.getReference(type, 1);
            assertThat(factory.getPersistenceUnitUtil().isLoaded(reference)).isFalse();
            assertThat(reference).hasToString("stored");
        }
    }

    @Test
    void aClassOfAChildLoaderHasLazyReferences() throws Exception {
        URL[] path = {compile().toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
            assertLazy(loader.loadClass("shop.Item"));
        }
    }

    @Test
    void aClassOfAModuleThatDoesNotReadTheProviderHasLazyReferences() throws Exception {
        Path classes = compile();
        Path declaration = Files.writeString(directory.resolve("module-info.java"), "module shop { opens shop; }");
        javac("-proc:none", "-d", classes.toString(), declaration.toString());
        Configuration modules =
                ModuleLayer.boot().configuration().resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("shop"));
        ModuleLayer layer = ModuleLayer.defineModulesWithOneLoader(
                        modules, List.of(ModuleLayer.boot()), getClass().getClassLoader())
                .layer();

        assertLazy(layer.findLoader("shop").loadClass("shop.Item"));
    }
}
