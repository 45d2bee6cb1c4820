package org.pjo.internal.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These locations are only worked out, since opening them would write to the home or the working directory. */
class HeapLocationTest {
    @ParameterizedTest
    @CsvSource({
        "jdbc:h2:./data/shop, data/shop.pjo",
        "jdbc:h2:file:./data/shop;AUTO_SERVER=TRUE;MODE=MySQL, data/shop.pjo",
        "jdbc:h2:data/../shop, shop.pjo",
        "jdbc:h2:split:28:nio:./shop, shop.pjo",
        "jdbc:h2:./shop;INIT=CREATE SCHEMA IF NOT EXISTS a\\;SET SCHEMA a, shop.pjo",
        "jdbc:pjo:data/heap, data/heap"
    })
    void aUrlNamesADirectory(String url, String directory) {
        assertThat(directory(Map.of(PersistenceConfiguration.JDBC_URL, url)))
                .isEqualTo(Path.of(directory).toAbsolutePath());
    }

    @Test
    void aTildeIsTheUsersHome() {
        assertThat(directory(Map.of(PersistenceConfiguration.JDBC_URL, "jdbc:h2:~/shop")))
                .isEqualTo(Path.of(System.getProperty("user.home"), "shop.pjo"));
    }

    @Test
    void withNoUrlTheUnitNamesTheHeap() {
        assertThat(directory(Map.of())).isEqualTo(Path.of("shop.pjo").toAbsolutePath());
    }

    @Test
    void theHeapSettingOutranksAnyUrl() {
        assertThat(directory(Map.of("pjo.heap", " here ", PersistenceConfiguration.JDBC_URL, "jdbc:postgresql:x")))
                .isEqualTo(Path.of("here").toAbsolutePath());
    }

    @ParameterizedTest
    @CsvSource({"javax.persistence.jdbc.url", "hibernate.connection.url"})
    void olderNamesOfTheUrlCount(String property) {
        assertThat(location(Map.of(property, "jdbc:h2:mem:x"))).isEqualTo(new HeapLocation.Volatile("x", false));
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:h2:mem:x, false",
        "jdbc:h2:mem:x;db_close_delay=-1;MODE=MySQL, true",
        "jdbc:h2:memFS:x, false",
        "jdbc:pjo:mem:x, false",
        "jdbc:pjo:mem:x;DB_CLOSE_DELAY=-1, true"
    })
    void aUrlNamesAVolatileHeap(String url, boolean kept) {
        assertThat(location(Map.of(PersistenceConfiguration.JDBC_URL, url)))
                .isEqualTo(new HeapLocation.Volatile("x", kept));
    }

    @Test
    void aDataSourceIsAskedForItsUrl() {
        assertThat(location(Map.of("jakarta.persistence.nonJtaDataSource", new Wrapper())))
                .isEqualTo(new HeapLocation.Volatile("pooled", false));
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:postgresql://localhost/shop?password=secret, jdbc:postgresql",
        "jdbc:oracle:thin:scott/secret@localhost, jdbc:oracle",
        "jdbc:h2:tcp://localhost/shop;PASSWORD=secret, H2 server",
        "jdbc:h2:./shop;CIPHER=AES;PASSWORD=secret, not encrypted",
        "jdbc:pjo:shop;CIPHER=AES, not encrypted",
        "jdbc:h2:${dir}/shop, placeholder",
        "jdbc:h2:, names no path"
    })
    void aUrlThatCannotBeHonouredIsRefused(String url, String reason) {
        assertThatThrownBy(() -> location(Map.of(PersistenceConfiguration.JDBC_URL, url)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(reason, "pjo.heap")
                .hasMessageNotContaining("secret");
    }

    @Test
    void aUrlThatRunsSqlNeedsTheAdapter() {
        PersistenceConfiguration unit = new PersistenceConfiguration("shop")
                .provider("org.pjo.PjoPersistenceProvider")
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:x;INIT=RUNSCRIPT FROM 'a.sql'");
        assertThatThrownBy(unit::createEntityManagerFactory).hasMessageContainingAll("INIT", "pjo-h2-adapter");
    }

    @Test
    void aDataSourceWithNoUrlIsRefused() {
        assertThatThrownBy(() -> location(Map.of("jakarta.persistence.nonJtaDataSource", "jdbc/shop")))
                .hasMessageContainingAll("data source", "pjo.heap");
    }

    private static HeapLocation location(Map<String, ?> properties) {
        return HeapLocation.of("shop", Settings.of(properties));
    }

    private static Path directory(Map<String, ?> properties) {
        return ((HeapLocation.Directory) location(properties)).path();
    }

    public static class Pool {
        public String getJdbcUrl() {
            return "jdbc:h2:mem:pooled";
        }
    }

    public static class Wrapper {
        public Object getTargetDataSource() {
            return new Pool();
        }
    }
}
