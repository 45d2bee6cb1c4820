package org.pjo.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentIT {
    private static final String WHICH = """
            public class Main {
                public static void main(String[] names) throws Exception {
                    for (String name : names) {
                        Object entity = Class.forName("shop." + name).getDeclaredConstructor().newInstance();
                        System.out.println(name + " " + (entity instanceof Enhanced));
                    }
                }
            }""";

    @TempDir
    Path root;

    @Test
    void guardsEveryUseOfAFieldAndKeepsTheSerialForm() throws Exception {
        Application shop = new Application(root).compile(Shop.SOURCES);

        assertThat(shop.run().quietOutput()).isEqualTo(Shop.PLAIN);
        assertThat(shop.runWithAgent().quietOutput()).isEqualTo(Shop.ENHANCED);
        assertThat(shop.runWithAgent("serialise").quietOutput())
                .isEqualTo(shop.run("serialise").quietOutput());
    }

    @Test
    void findsClassesThatOnlyMappingFilesDeclare() throws Exception {
        Application application = new Application(root)
                .compile(WHICH, "class A { long id; }", "class B extends A {}", "class C { long id; }")
                .resource("META-INF/orm.xml", """
                        <entity-mappings><package> shop </package><mapped-superclass class="A"/></entity-mappings>""")
                .resource("META-INF/persistence.xml", """
                        <persistence><mapping-file>more.xml</mapping-file><class>shop.C</class></persistence>""")
                .resource("more.xml", "<entity-mappings><entity class='shop.B'/></entity-mappings>");

        assertThat(application.runWithAgent("B", "A", "C").quietOutput())
                .containsExactly("B true", "A true", "C false");
    }

    @Test
    void leavesAnUnsafeClassAndItsSubclassPlainAndSaysWhy() throws Exception {
        Application application = new Application(root)
                .compile(
                        WHICH,
                        "@Entity class A { int dnFlags; }",
                        "@Entity class B extends A {}",
                        "@Entity class C {}");

        Application.Result result = application.runWithAgent("B", "A", "C");

        assertThat(result.out()).containsExactly("B false", "A false", "C true");
        assertThat(result.err())
                .contains("shop.A is not enhanced, because it has a member named dnFlags")
                .contains("shop.B is not enhanced, because its superclass shop.A is not.");
    }

    @Test
    void ignoresTheApplicationsOwnAsm() throws Exception {
        Application application = new Application(root)
                .compile(WHICH, "@Entity class A {}", "package org.objectweb.asm; public class ClassReader {}");

        assertThat(application.runWithAgent("A").quietOutput()).containsExactly("A true");
        try (JarFile jar = new JarFile(Application.agentJar())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.matches("org/.*\\.class")))
                    .containsExactly("org/pjo/enhancer/internal/agent/Agent.class");
        }
    }

    @Test
    void leavesAnApplicationWithoutPjoAlone() throws Exception {
        Application application = new Application(root).compile("""
                @Entity public class Main {
                    public static void main(String[] args) { System.out.println(Main.class.getInterfaces().length); }
                }""");
        String classPath =
                application.classes() + File.pathSeparator + Application.locationOf(jakarta.persistence.Entity.class);

        assertThat(application
                        .java(List.of("-javaagent:" + Application.agentJar(), "-cp", classPath, "shop.Main"))
                        .quietOutput())
                .containsExactly("0");
    }
}
