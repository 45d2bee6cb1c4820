package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Applications cast the columns of a native query, so each has the class that Hibernate on H2 gives it. */
class ColumnTypesTest extends InShop {
    private static final List<String> VALUES = List.of(
            "true",
            "cast(1 as tinyint)",
            "cast(1 as smallint)",
            "1",
            "cast(1 as bigint)",
            "cast(1.5 as real)",
            "cast(1.5 as double precision)",
            "cast(1.5 as float(10))",
            "cast(1.5 as float(53))",
            "1.50",
            "cast(7 as numeric(5))",
            "cast(7 as numeric(38))",
            "cast(1.5 as decfloat)",
            "'a'",
            "'ab'",
            "cast('a' as char(1))",
            "cast('a' as char(3))",
            "cast('a' as varchar(1))",
            "cast('a' as varchar_ignorecase(9))",
            "cast('a' as clob)",
            "X'01ff'",
            "cast(X'01' as binary(1))",
            "cast(X'01ff' as blob)",
            "date '2020-02-29'",
            "time '12:30:00'",
            "timestamp '2020-02-29 12:30:00.123'",
            "time with time zone '12:30:00+02:00'",
            "timestamp with time zone '2020-02-29 12:30:00+02:00'",
            "cast('3f2504e0-4f89-41d3-9a0c-0305e82c3301' as uuid)",
            "cast('b' as enum('a', 'b'))",
            "array[1, 2]",
            "array['ab', 'cd']",
            "null",
            "count(*)",
            "sum(cast(1 as int))",
            "sum(cast(1 as bigint))",
            "avg(cast(1 as int))");

    @Test
    void areHibernates() throws SQLException {
        Map<Object, Object> ours = new HashMap<>();
        Map<Object, Object> theirs = new HashMap<>();
        try (EntityManagerFactory peer = new PersistenceConfiguration("peer")
                        .provider("org.hibernate.jpa.HibernatePersistenceProvider")
                        .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:columnTypes")
                        .createEntityManagerFactory();
                EntityManager hibernate = peer.createEntityManager()) {
            hibernate.getTransaction().begin();
            for (String value : VALUES) {
                ours.put(value, describe(sql("select " + value).getSingleResult()));
                theirs.put(
                        value,
                        describe(hibernate.createNativeQuery("select " + value).getSingleResult()));
            }
            for (Class<?> type : List.of(Map.class, List.class)) {
                String text = "select 1 as one, 2 as \"Two\"";
                ours.put(type, manager.createNativeQuery(text, type).getSingleResult());
                theirs.put(type, hibernate.createNativeQuery(text, type).getSingleResult());
            }
            hibernate.getTransaction().rollback();
        }
        assertThat(ours).containsExactlyInAnyOrderEntriesOf(theirs);
    }

    private static String describe(Object value) throws SQLException {
        if (value instanceof Clob text) {
            return "Clob " + text.length();
        } else if (value instanceof Blob bytes) {
            return "Blob " + bytes.length();
        }
        return value == null
                ? "null"
                : value.getClass().getSimpleName() + " " + Arrays.deepToString(new Object[] {value});
    }
}
