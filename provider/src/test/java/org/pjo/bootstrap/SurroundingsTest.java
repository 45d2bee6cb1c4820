package org.pjo.bootstrap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Settings that come from outside the unit's declaration. */
@Isolated
class SurroundingsTest {
    private final Properties original = System.getProperties();

    @TempDir
    Path directory;

    @BeforeEach
    void copySystemProperties() {
        System.setProperties((Properties) original.clone());
        System.setProperty("shop.home", directory.toString());
    }

    @AfterEach
    void restoreSystemProperties() {
        System.setProperties(original);
    }

    @Test
    void aPlaceholderStandsForASystemProperty() throws IOException {
        start(unit(PersistenceConfiguration.JDBC_URL, "jdbc:h2:${shop.home}/data"), Map.of());
        assertThat(directory.resolve("data.pjo")).isDirectory();
        assertThatThrownBy(() -> start(unit("pjo.heap", "${shop.hoem}/data"), Map.of()))
                .hasMessageContainingAll("placeholder", "${shop.hoem}");
    }

    @Test
    void ourSystemPropertyOutranksTheFileButNotCode() throws IOException {
        Deployment unit = unit("pjo.heap", "${shop.home}/file");
        System.setProperty("pjo.heap", directory.resolve("system").toString());
        start(unit, Map.of("pjo.heap", directory.resolve("code")));
        assertThat(directory.resolve("code")).isDirectory();
        assertThat(directory.resolve("system")).doesNotExist();
        start(unit, Map.of());
        assertThat(directory.resolve("system")).isDirectory();
        assertThat(directory.resolve("file")).doesNotExist();
    }

    @Test
    void aUrlInASystemPropertyServesAUnitThatHasNone() throws IOException {
        System.setProperty(PersistenceConfiguration.JDBC_URL, "jdbc:h2:" + directory.resolve("system"));
        start(unit(PersistenceConfiguration.JDBC_URL, "jdbc:h2:${shop.home}/file"), Map.of());
        start(unit("hibernate.connection.url", "jdbc:h2:${shop.home}/vendor"), Map.of());
        assertThat(directory.resolve("system.pjo")).doesNotExist();
        start(unit("other", "x"), Map.of());
        assertThat(directory.resolve("system.pjo")).isDirectory();
    }

    @Test
    void aUrlInCodeOutranksTheFilesUnderAnyName() throws IOException {
        start(
                unit(PersistenceConfiguration.JDBC_URL, "jdbc:h2:${shop.home}/real"),
                Map.of("hibernate.connection.url", "jdbc:h2:mem:"));
        assertThat(directory.resolve("real.pjo")).doesNotExist();
    }

    @Test
    void hibernatesPropertiesFileGivesTheUrl() throws IOException {
        byte[] file = "hibernate.connection.url = jdbc:h2:${shop.home}/data\r\n".getBytes(ISO_8859_1);
        start(unit("other", "x").file("hibernate.properties", file), Map.of());
        assertThat(directory.resolve("data.pjo")).isDirectory();
    }

    @Test
    void theDefaultsOfAPropertiesObjectCount() throws IOException {
        Properties defaults = new Properties();
        defaults.setProperty("pjo.heap", directory.resolve("default").toString());
        start(unit("pjo.heap", "mem:"), new Properties(defaults));
        assertThat(directory.resolve("default")).isDirectory();
    }

    @Test
    void anImportScriptIsNotPassedOverInSilence() {
        Deployment unit = unit("hibernate.hbm2ddl.auto", "create").file("import.sql", new byte[0]);
        assertThatThrownBy(() -> start(unit, Map.of("pjo.heap", "mem:")))
                .hasMessageContainingAll("import.sql", "org.pjo:pjo-h2-adapter");
    }

    private static Deployment unit(String property, String value) {
        return new Deployment().descriptor(Deployment.unit("""
                <class>org.pjo.bootstrap.Note</class>
                <validation-mode>NONE</validation-mode>
                <properties><property name="%s" value="%s"/></properties>
                """.formatted(property, value)));
    }

    private void start(Deployment deployment, Map<?, ?> overrides) throws IOException {
        deployment
                .onClassPath(
                        directory.resolve("classes"), () -> Persistence.createEntityManagerFactory("shop", overrides))
                .close();
    }
}
