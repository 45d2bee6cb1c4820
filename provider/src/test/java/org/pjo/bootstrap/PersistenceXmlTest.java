package org.pjo.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.bootstrap.Deployment.unit;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.EntityType;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PersistenceXmlTest {
    private static final String NOTE = "<class>org.pjo.bootstrap.Note</class>";

    @TempDir
    Path directory;

    @Entity
    public static class Label {
        @Id
        long id;
    }

    public static class Bare {
        long id;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "xmlns='http://java.sun.com/xml/ns/persistence' version='2.0'",
                "xmlns='http://xmlns.jcp.org/xml/ns/persistence' version='2.1'",
                "xmlns='http://xmlns.jcp.org/xml/ns/persistence' version='2.2'",
                "xmlns='https://jakarta.ee/xml/ns/persistence' version='3.0'",
                "xmlns='https://jakarta.ee/xml/ns/persistence' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"
                        + " xsi:schemaLocation='https://jakarta.ee/xml/ns/persistence missing.xsd' version='3.2'",
                ""
            })
    void everySchemaVersionLoads(String attributes) throws IOException {
        String xml = unit(NOTE).replaceFirst("<persistence .*>", "<persistence " + attributes + ">");
        assertThat(entities(new Deployment().descriptor(xml).start(directory))).containsExactly("Note");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, UTF-8",
        "UTF-16LE, true, UTF-16",
        "UTF-16BE, true, UTF-8",
        "UTF-16LE, false, UTF-16",
        "UTF-32LE, true, UTF-8",
        "UTF-8, false, utf-16",
        "windows-1252, false, windows-1252"
    })
    void everyEncodingGivesTheSameValues(Charset charset, boolean mark, String declared) throws IOException {
        String xml = (mark ? "\uFEFF" : "") + "<?xml version='1.0' encoding='" + declared + "'?>\r\n"
                + unit("<properties><property name='owner' value='Zoë'/></properties>");
        try (EntityManagerFactory factory = new Deployment()
                .file("META-INF/persistence.xml", xml.getBytes(charset))
                .start(directory)) {
            assertThat(factory.getProperties()).containsEntry("owner", "Zoë");
        }
    }

    @Test
    void anUndeclaredCodePageIsRefusedWithItsLine() {
        byte[] xml = unit("<description>Zoë</description>").getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() ->
                        new Deployment().file("META-INF/persistence.xml", xml).start(directory))
                .hasMessageContainingAll("line 3", "not valid UTF-8");
    }

    @Test
    void paddingIsIgnored() throws IOException {
        String xml = "\n  <?xml version='1.0'?>"
                + unit("""
                        <provider>
                          org.pjo.PjoPersistenceProvider
                        </provider>
                        <class> org.pjo.bootstrap.PersistenceXmlTest.Label\u00A0</class>
                        <shared-cache-mode> none </shared-cache-mode>
                        <properties><property name=" pjo.durability " value=" Process "/></properties>
                        """).replace("\"shop\"", "' shop ' transaction-type=' RESOURCE_LOCAL '");
        assertThat(entities(new Deployment().descriptor(xml).start(directory))).hasSize(1);
    }

    @Test
    void anExternalEntityIsNotRead() throws IOException {
        Path outside = Files.writeString(directory.resolve("outside.txt"), "org.pjo.bootstrap.Note");
        String xml = "<!DOCTYPE persistence [<!ENTITY name SYSTEM '" + outside.toUri() + "'>]>"
                + unit("<class>&name;</class>");
        assertThatThrownBy(() -> new Deployment().descriptor(xml).start(directory))
                .hasMessageContainingAll("line 3", "&name; is not expanded");
    }

    @Test
    void anExternalDocumentTypeIsNotRead() throws IOException {
        Path outside = Files.writeString(directory.resolve("broken.dtd"), "<!this would not parse");
        String xml = "<!DOCTYPE persistence SYSTEM '" + outside.toUri() + "'>" + unit(NOTE);
        assertThat(entities(new Deployment().descriptor(xml).start(directory))).containsExactly("Note");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classes", "my app+1/classes", "app.jar", "my app+1/app.jar"})
    void classesAndTheDefaultMappingFileAreDiscovered(String place) throws IOException {
        String orm = "<entity-mappings><entity name='Bare' class='" + Bare.class.getName()
                + "' access='FIELD'><attributes><id name='id'/></attributes></entity></entity-mappings>";
        Deployment application = new Deployment()
                .descriptor(unit("<mapping-file>META-INF/orm.xml</mapping-file>"))
                .file("META-INF/orm.xml", orm.getBytes(StandardCharsets.UTF_8))
                .with(Note.class)
                .with(Deployment.class);
        assertThat(entities(application.start(directory.resolve(place)))).containsExactlyInAnyOrder("Note", "Bare");
    }

    @ParameterizedTest
    @CsvSource({"'', 0", "true, 0", "false, 1"})
    void unlistedClassesCanBeExcluded(String value, int found) throws IOException {
        Deployment application = new Deployment()
                .descriptor(unit("<exclude-unlisted-classes>" + value + "</exclude-unlisted-classes>"))
                .with(Note.class);
        assertThat(entities(application.start(directory))).hasSize(found);
    }

    @ParameterizedTest
    @ValueSource(strings = {"classes", "app.jar"})
    void aJarBesideTheRootIsSearched(String root) throws IOException {
        new Deployment().with(Note.class).writeTo(directory.resolve("lib/model.jar"));
        Deployment application = new Deployment().descriptor(unit("<jar-file>lib/model.jar</jar-file>"));
        assertThat(entities(application.start(directory.resolve(root)))).containsExactly("Note");
    }

    @Test
    void anotherProvidersUnitIsLeftToItUnlessAPropertyNamesThisOne() throws IOException {
        Deployment application = new Deployment().descriptor(unit("<provider>com.example.Other</provider>" + NOTE));
        assertThatThrownBy(() -> application.start(directory)).hasMessageContaining("No Persistence provider");
        Map<String, String> override = Map.of("jakarta.persistence.provider", "org.pjo.PjoPersistenceProvider");
        assertThat(entities(application.start(directory, override))).containsExactly("Note");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <clas>x</clas>                                          | line 3: <persistence-unit> cannot hold <clas>. Did you mean 'class'?
            <class>com.example.Gone</class>                         | lists the class com.example.Gone
            <class>x</classes>                                      | persistence.xml, line 3
            <mapping-file>gone.xml</mapping-file>                   | lists the mapping file gone.xml
            <jar-file>gone.jar</jar-file>                           | There is no jar-file 'gone.jar'
            <shared-cache-mode>AL</shared-cache-mode>               | Did you mean 'all'?
            <exclude-unlisted-classes>yes</exclude-unlisted-classes> | Set it to true or false
            <jta-data-source>jdbc/shop</jta-data-source>            | uses JTA transactions
            <properties><property value='1'/></properties>          | needs the attribute 'name'
            """)
    void aMistakeIsNamed(String body, String message) {
        assertThatThrownBy(() -> new Deployment().descriptor(unit(body)).start(directory))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining(message);
    }

    private static List<String> entities(EntityManagerFactory started) {
        try (EntityManagerFactory factory = started) {
            return factory.getMetamodel().getEntities().stream()
                    .map(EntityType::getName)
                    .toList();
        }
    }
}
