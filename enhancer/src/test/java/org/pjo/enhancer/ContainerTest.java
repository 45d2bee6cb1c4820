package org.pjo.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.enhancer.internal.container.UnitEnhancer;

class ContainerTest {
    @TempDir
    Path root;

    @Test
    void enhancesAHierarchyOfWhichOnlyTheEntityIsListed() throws Exception {
        try (WeavingLoader loader = new WeavingLoader(new Application(root).compile(Shop.SOURCES))) {
            loader.register();

            assertThat(Class.forName("shop.Order", true, loader).getInterfaces())
                    .contains(Enhanced.class);
            assertThat(loader.loadClass("shop.Base").getInterfaces()).contains(Enhanced.class);
        }
    }

    @Test
    void leavesAnEntityPlainIfItsSuperclassWasLoadedTooEarly() throws Exception {
        try (WeavingLoader loader = new WeavingLoader(new Application(root).compile(Shop.SOURCES))) {
            loader.loadClass("shop.Base");
            loader.register();

            assertThat(Enhanced.class.isAssignableFrom(Class.forName("shop.Order", true, loader)))
                    .isFalse();
        }
    }

    private static final class WeavingLoader extends URLClassLoader {
        private UnitEnhancer enhancer;

        WeavingLoader(Application application) throws IOException {
            super(new URL[] {application.classes().toUri().toURL()}, ContainerTest.class.getClassLoader());
        }

        void register() {
            enhancer = new UnitEnhancer(this, List.of("shop.Order"));
            enhancer.loadSuperclassesFirst();
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            String internal = name.replace('.', '/');
            try (InputStream in = getResourceAsStream(internal + ".class")) {
                if (in == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = in.readAllBytes();
                byte[] changed = enhancer == null ? null : enhancer.transform(this, internal, bytes);
                bytes = changed == null ? bytes : changed;
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
