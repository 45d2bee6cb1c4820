package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaValidationException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLIntegrityConstraintViolationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.nativequery.Shop.Book;
import org.pjo.nativequery.Shop.Product;
import org.pjo.transfer.Transfers;

class SchemaScriptsTest {
    private static final String PREFIX = "jakarta.persistence.schema-generation.";
    private static final String LOAD = "jakarta.persistence.sql-load-script-source";

    @TempDir
    Path directory;

    private void generate() {
        Shop.unit()
                .property(PREFIX + "scripts.action", "drop-and-create")
                .property(
                        PREFIX + "scripts.create-target",
                        directory.resolve("create.sql").toUri().toString())
                .property(
                        PREFIX + "scripts.drop-target",
                        directory.resolve("new/drop.sql").toString())
                .createEntityManagerFactory()
                .close();
    }

    @Test
    void generatedScriptsRunOnPlainH2() throws Exception {
        generate();
        assertThat(directory.resolve("create.sql"))
                .content()
                .contains("CREATE INDEX customer_by_name ON Customer (name DESC);", "name VARCHAR(20) NOT NULL");
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:")) {
            Transfers.runScript(directory.resolve("create.sql"), null, h2);
            assertThatThrownBy(() -> h2.createStatement().execute("insert into book (id, pages) values (1, 1)"))
                    .isInstanceOf(SQLIntegrityConstraintViolationException.class);
            Transfers.runScript(directory.resolve("new/drop.sql"), null, h2);
            assertThat(h2.getMetaData().getTables(null, "PUBLIC", null, null).next())
                    .isFalse();
        }
    }

    @Test
    void aUnitStartsFromItsGeneratedScripts() {
        generate();
        try (EntityManagerFactory factory = Shop.unit()
                .property(PREFIX + "database.action", "drop-and-create")
                .property(PREFIX + "create-script-source", directory.resolve("create.sql"))
                .property(
                        PREFIX + "drop-script-source",
                        directory.resolve("new/drop.sql").toUri())
                .createEntityManagerFactory()) {
            factory.getSchemaManager().validate();
            Shop.stock(factory);
            assertThat(factory.<Integer>callInTransaction(manager -> manager.find(Book.class, 2).pages))
                    .isEqualTo(90);
        } catch (SchemaValidationException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void loadsAScriptWithNoSemicolons() {
        try (EntityManagerFactory factory = loading(
                        new StringReader(
                                "insert into product (id, title) values (1, 'a')\ninsert into product (id, title) values (2, 'b')"))
                .createEntityManagerFactory()) {
            assertThat(factory.<String>callInTransaction(manager -> manager.find(Product.class, 2).title))
                    .isEqualTo("b");
        }
    }

    @Test
    void aFailedLoadGivesTheLineAndStoresNothing() throws IOException {
        Path script = Files.writeString(
                directory.resolve("load.sql"),
                "insert into product (id) values (1);\n\ninsert into product (id) values (1);");
        String heap = directory.resolve("heap").toString();
        assertThatThrownBy(loading(script.toString()).property("pjo.heap", heap)::createEntityManagerFactory)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("load.sql, line 3: ");
        try (EntityManagerFactory factory =
                Shop.unit().property("pjo.heap", heap).createEntityManagerFactory()) {
            assertThat(factory.<Product>callInTransaction(manager -> manager.find(Product.class, 1)))
                    .isNull();
        }
    }

    @Test
    void aUnitThatCreatesFromScriptsStartsAgain() throws IOException {
        generate();
        Path load = Files.writeString(directory.resolve("load.sql"), "insert into product (id) values (1)");
        startTwiceWithOneProduct(
                loading(load).property(PREFIX + "create-script-source", directory.resolve("create.sql")));
    }

    @Test
    void hibernatesImportFilesFillOnlyEmptyTables() throws IOException {
        Path load = Files.writeString(
                directory.resolve("rows.sql"), "insert into product (id) select count(*) + 1 from product");
        startTwiceWithOneProduct(Shop.unit()
                .property("hibernate.hbm2ddl.auto", "create")
                .property("hibernate.hbm2ddl.import_files", load.toString()));
    }

    @Test
    void truncateLoadsTheScriptAgain() {
        try (EntityManagerFactory factory = loading(new StringReader("insert into product (id, title) values (1, 'a')"))
                .createEntityManagerFactory()) {
            factory.runInTransaction(manager -> manager.find(Product.class, 1).title = "changed");
            factory.getSchemaManager().truncate();
            assertThat(factory.<String>callInTransaction(manager -> manager.find(Product.class, 1).title))
                    .isEqualTo("a");
        }
    }

    private void startTwiceWithOneProduct(PersistenceConfiguration unit) {
        unit.property("pjo.heap", directory.resolve("heap"));
        for (int start = 0; start < 2; start++) {
            try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
                assertThat(factory.<Object>callInTransaction(
                                manager -> manager.createQuery("select count(p) from Product p")
                                        .getSingleResult()))
                        .isEqualTo(1L);
            }
        }
    }

    @Test
    void namesAMissingScript() {
        assertThatThrownBy(loading("META-INF/nowhere.sql")::createEntityManagerFactory)
                .hasMessageContainingAll(LOAD, "neither a resource");
    }

    private static PersistenceConfiguration loading(Object source) {
        return Shop.unit().property(PREFIX + "database.action", "create").property(LOAD, source);
    }
}
