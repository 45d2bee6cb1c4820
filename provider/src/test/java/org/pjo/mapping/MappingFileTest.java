package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Transient;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pjo.testing.Units;

/** Mapping files map plain classes and override annotated ones, however an editor saved them. */
class MappingFileTest {
    @TempDir
    Path directory;

    abstract static class Item {
        long id;
        int version;
        String stamp;
    }

    static class Size {
        int height = 20;
    }

    static class Book extends Item {
        String title;
        DayOfWeek closed = DayOfWeek.MONDAY;
        Author author;
        Map<String, EmbeddableTest.Money> prices = Map.of("corner", new EmbeddableTest.Money(5));
        Size size = new Size();
        String scratch;
    }

    static class Atlas extends Book {}

    @Entity
    static class Author {
        @Id
        int id;

        @Column(length = 1)
        String name = "Rousseau";

        @Column(length = 1)
        String initial;

        @Transient
        List<Book> books;
    }

    static class Stamper {
        void stamp(Object entity) {
            if (entity instanceof Item item) {
                item.stamp = "stamped";
            }
        }
    }

    private static String library() throws IOException {
        try (InputStream in = MappingFileTest.class.getResourceAsStream("library.xml")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private EntityManagerFactory start(byte[] file) throws IOException {
        Files.write(directory.resolve("mapping.xml"), file);
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {directory.toUri().toURL()}, usual)) {
            Thread.currentThread().setContextClassLoader(loader);
            return Units.configure().mappingFile("mapping.xml").createEntityManagerFactory();
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }

    private EntityManagerFactory start(String xml) throws IOException {
        return start(xml.getBytes(StandardCharsets.UTF_8));
    }

    static Stream<Arguments> spellings() throws IOException {
        String xml = library();
        String root = "xmlns=\"https://jakarta.ee/xml/ns/persistence/orm\" version=\"3.2\"";
        String located = """
                xmlns="http://xmlns.jcp.org/xml/ns/persistence/orm" version="2.2"
                xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                xsi:schemaLocation="http://xmlns.jcp.org/xml/ns/persistence/orm orm_2_2.xsd"\s""";
        return Stream.of(
                arguments("as it is", xml, "UTF-8"),
                arguments("with a mark and CRLF", "\uFEFF" + xml.replace("\n", "\r\n"), "UTF-8"),
                arguments("as UTF-16 that claims UTF-8", "\uFEFF" + xml, "UTF-16LE"),
                arguments("with a no-break space", xml.replace("title DESC", "title\u00A0DESC"), "UTF-8"),
                arguments("in a declared code page", xml.replace("UTF-8", "windows-1252"), "windows-1252"),
                arguments(
                        "as version 2.0",
                        xml.replace(root, "xmlns=\"http://java.sun.com/xml/ns/persistence/orm\" version=\"2.0\""),
                        "UTF-8"),
                arguments("with a schema location", xml.replace(root, located), "UTF-8"),
                arguments(
                        "with a prefix",
                        xml.replace("xmlns=", "xmlns:o=").replaceAll("<(/?)([a-z])", "<$1o:$2"),
                        "UTF-8"),
                arguments(
                        "padded",
                        xml.replaceAll("(name|class|length|fetch|nullable)=\"([^\"]*)\"", "$1=\" $2 \"")
                                .replaceAll(">([\\w. ]+)</", ">\n $1\t</"),
                        "UTF-8"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellings")
    void aFileMapsAndOverrides(String how, String xml, Charset charset) throws IOException {
        try (EntityManagerFactory factory = start(xml.getBytes(charset))) {
            Book book = new Book();
            book.title = "Émile";
            book.scratch = "lost";
            book.author = new Author();
            Atlas atlas = new Atlas();
            atlas.title = "World";
            atlas.author = book.author;
            factory.runInTransaction(manager -> List.of(book, atlas).forEach(manager::persist));
            factory.runInTransaction(manager -> {
                List<Book> books =
                        manager.createQuery("from Writer", Author.class).getSingleResult().books;
                assertThat(books)
                        .as(how)
                        .extracting("id", "stamp", "scratch", "prices", "size.height", "closed")
                        .containsExactly(
                                tuple(500L, "stamped", null, book.prices, 20, DayOfWeek.MONDAY),
                                tuple(501L, null, null, book.prices, 20, DayOfWeek.MONDAY));
                assertThat(manager.createNamedQuery("Book.byTitle").getSingleResult())
                        .isInstanceOf(Atlas.class);
            });
            assertThatThrownBy(() ->
                            factory.runInTransaction(manager -> manager.find(Book.class, 501L).title = "Émile"))
                    .hasStackTraceContaining("Bücher");
            assertThatThrownBy(() -> factory.runInTransaction(manager -> manager.find(Author.class, 0).initial = "JJ"))
                    .as("an annotation that the file leaves alone")
                    .hasStackTraceContaining("at most 1");
        }
    }

    @Test
    void aCompleteMappingSetsAnnotationsAside() throws IOException {
        String xml = library()
                .replace(
                        "name=\"Writer\">\n    <attributes>",
                        "metadata-complete=\"true\"><attributes><id name=\"id\"/>");
        try (EntityManagerFactory factory = start(xml)) {
            Author author = new Author();
            author.initial = "JJ";
            factory.runInTransaction(manager -> manager.persist(author));
            Object initial = factory.callInTransaction(
                    manager -> manager.createQuery("select initial from Author").getSingleResult());
            assertThat(initial).isEqualTo("JJ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <basic name="title">  | <basic name="titel">  | line 36 | Did you mean 'title'?
            length="12"           | lenght="12"           | line 37 | Did you mean 'length'?
            length="12"           | length="twelve"       | line 37 | not a whole number
            <transient name       | <transeint name       | line 54 | Did you mean 'transient'?
            fetch="LAZY"          | fetch="LATE"          | line 42 | [LAZY, EAGER]
            Test$Atlas            | Test$Atlantis         | line 57 | not on the class path
            name="closed"         | name="title"          | line 39 | mapped twice
            </entity-mappings>    | ``                    | line    | mapping.xml
            method-name="stamp"   | method-name="stmap"   | Stamper | Did you mean 'stamp'?
            """)
    void aMistakeIsNamed(String right, String wrong, String where, String what) {
        assertThatThrownBy(() -> start(library().replace(right, wrong)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(where, what);
    }
}
