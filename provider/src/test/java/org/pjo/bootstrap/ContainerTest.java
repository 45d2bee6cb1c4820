package org.pjo.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.persistence.spi.TransformerException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.datanucleus.enhancement.Persistable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.PjoPersistenceProvider;

class ContainerTest {
    private final List<ClassTransformer> transformers = new ArrayList<>();
    private final Map<String, Object> answers = new HashMap<>(Map.of(
            "getPersistenceUnitName",
            "shop",
            "getClassLoader",
            getClass().getClassLoader(),
            "getValidationMode",
            ValidationMode.NONE,
            "excludeUnlistedClasses",
            true,
            "getManagedClassNames",
            List.of(Note.class.getName())));

    @Test
    void aUnitWorksWhenTheContainerIgnoresTheTransformer() {
        try (EntityManagerFactory factory = start()) {
            factory.runInTransaction(manager -> manager.persist(new Note(1, "plain")));
            assertThat(factory.callInTransaction(manager -> manager.find(Note.class, 1L)).text)
                    .isEqualTo("plain");
            assertThat(factory.getName()).isEqualTo("shop");
        }
    }

    @Test
    void aUnitWorksWhenTheContainerCannotTakeATransformer() {
        answers.put("addTransformer", new IllegalStateException("no weaver"));
        try (EntityManagerFactory factory = start()) {
            assertThat(factory.getMetamodel().getEntities()).hasSize(1);
        }
    }

    @Test
    void classesLoadedThroughTheTransformerAreEnhanced() {
        answers.put("getClassLoader", new WeavingLoader());
        try (EntityManagerFactory factory = start()) {
            Class<?> loaded =
                    factory.getMetamodel().getEntities().iterator().next().getJavaType();
            assertThat(loaded).isNotSameAs(Note.class).isAssignableTo(Persistable.class);
        }
    }

    @Test
    void theRootIsSearchedUnlessUnlistedClassesAreExcluded(@TempDir Path directory) throws IOException {
        Path jar = new Deployment().with(Note.class).writeTo(directory.resolve("model.jar"));
        answers.put("getPersistenceUnitRootUrl", jar.toUri().toURL());
        answers.put("getManagedClassNames", List.of());
        answers.put("excludeUnlistedClasses", false);
        try (EntityManagerFactory factory = start()) {
            assertThat(factory.getMetamodel().entity(Note.class).getName()).isEqualTo("Note");
        }
    }

    private EntityManagerFactory start() {
        PersistenceUnitInfo info = (PersistenceUnitInfo) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {PersistenceUnitInfo.class}, (proxy, method, arguments) -> {
                    if (answers.get(method.getName()) instanceof RuntimeException refusal) {
                        throw refusal;
                    }
                    if (method.getName().equals("addTransformer")) {
                        transformers.add((ClassTransformer) arguments[0]);
                    }
                    return answers.get(method.getName());
                });
        return new PjoPersistenceProvider().createContainerEntityManagerFactory(info, Map.of("pjo.heap", "mem:"));
    }

    private final class WeavingLoader extends ClassLoader {
        WeavingLoader() {
            super(ContainerTest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.equals(Note.class.getName()) || findLoadedClass(name) != null) {
                return super.loadClass(name, resolve);
            }
            String path = name.replace('.', '/');
            try (InputStream in = getResourceAsStream(path + ".class")) {
                byte[] bytes = in.readAllBytes();
                for (ClassTransformer transformer : transformers) {
                    byte[] changed = transformer.transform(this, path, null, null, bytes);
                    bytes = changed == null ? bytes : changed;
                }
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException | TransformerException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
