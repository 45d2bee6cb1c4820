package org.pjo.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters and order must read only the rows that they need, by H2's own count. */
class IndexUseTest extends InMemory {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            select * from item where id = 7                                     | 1
            select * from item where id in (7, 900, '12')                       | 3
            select * from item where id between 10 and 19                       | 10
            select * from item where code = 'c7'                                | 1
            select * from item where code like 'c77%'                           | 12
            select * from item where name = 'NAME7'                             | 1
            select * from item where shelf = 3 and added > date '2022-08-01'    | 1
            select * from item where added is null and shelf is null            | 0
            select * from item order by id desc fetch first 5 rows only         | 5
            select * from item order by code fetch first 5 rows only            | 5
            select * from item order by shelf desc, added desc limit 5          | 5
            select * from item where shelf = 3 order by shelf, added limit 2    | 2
            select * from item where code < 'c5' order by code desc limit 5     | 6
            select * from line where item = 7                                   | 1
            select * from line where bill = 7 and pos > 8                       | 2
            select * from line order by bill desc, pos desc limit 5             | 5
            select * from item i join line l on l.item = i.id where i.code = 'c7' | 1
            select min(code), max(id), count(*) from item                       | 0
            """)
    void readsNoMoreRowsThan(String query, int most) throws SQLException {
        execute(
                "create table item (id int primary key, code varchar(9) unique, name varchar_ignorecase(9),"
                        + " shelf int, added date) as select x, 'c' || x, 'name' || x, mod(x, 100),"
                        + " dateadd(day, x, date '2020-01-01') from system_range(1, 1000)",
                "create index item_name on item (name)",
                "create index item_shelf on item (shelf, added)",
                "create table line (bill int, pos int, item int references item, primary key (bill, pos))",
                "insert into line select id / 10, mod(id, 10), id from item");

        String plan = rows("explain analyze " + query).get(0);

        // A count includes the call that finds no further row.
        assertThat(Pattern.compile("scanCount: (\\d+)").matcher(plan).results())
                .as(plan)
                .allMatch(count -> Integer.parseInt(count.group(1)) <= most + 1);
        assertThat(plan).containsAnyOf("scanCount", "direct lookup");
    }
}
