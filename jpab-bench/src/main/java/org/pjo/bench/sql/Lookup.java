package org.pjo.bench.sql;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Locale;

/** The queries. Each is asked about one random item, or about the hundred that start with it in some order. */
public enum Lookup {
    /** One row by its primary key. */
    POINT_KEY("select * from item where id = ?"),
    /** The same, in a transaction of its own and prepared each time, as frameworks do. */
    POINT_PREPARE("select * from item where id = ?"),
    /** One row by a unique text. */
    POINT_UNIQUE("select * from item where code = ?"),
    /** A hundred rows by their primary key. */
    RANGE_KEY("select * from item where id between ? and ?"),
    /** A hundred scattered rows, in the order of an index. */
    RANGE_INDEX("select * from item where place between ? and ? order by place"),
    /** A count that H2 answers from its index alone. */
    RANGE_COUNT("select count(*) from item where place between ? and ?"),
    /** A sum over a hundred rows. */
    RANGE_SUM("select sum(price) from item where id between ? and ?"),
    /** The ten rows that come before a value in an index. */
    RANGE_PAGE("select * from item where place <= ? order by place desc fetch first 10 rows only");

    /** The rows in a range. */
    public static final int SPAN = 100;

    private final String sql;

    Lookup(String sql) {
        this.sql = sql;
    }

    String sql() {
        return sql;
    }

    static String code(int item) {
        return "item-" + Integer.toHexString(item * 0x9E3779B1);
    }

    void bind(PreparedStatement statement, int item) throws SQLException {
        switch (this) {
            case POINT_KEY, POINT_PREPARE, RANGE_PAGE -> statement.setLong(1, item);
            case POINT_UNIQUE -> statement.setString(1, code(item));
            default -> {
                statement.setLong(1, item);
                statement.setLong(2, item + SPAN - 1L);
            }
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
