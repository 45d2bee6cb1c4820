package org.pjo.bench.sql;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** Fills one database and times the queries on it, in a JVM of its own so that no other shapes its compiled code. */
public final class SqlWorker {
    private static final int CHECKED_RUNS = 200;
    private static final int ROUNDS = 3;

    private final Connection connection;
    private final int rows;
    private final SplittableRandom random = new SplittableRandom(1);
    private long hash;

    private SqlWorker(Connection connection, int rows) {
        this.connection = connection;
        this.rows = rows;
    }

    /** Takes what a task gives: after the contender, a URL with %s for the directory, the number of rows, and each query's milliseconds of warm-up and of measurement. */
    public static void main(String[] arguments) throws SQLException {
        try (Connection connection = DriverManager.getConnection(arguments[2].replace("%s", arguments[0]))) {
            SqlWorker worker = new SqlWorker(connection, Integer.parseInt(arguments[3]));
            worker.fill();
            List<Long> answers = new ArrayList<>();
            for (Lookup lookup : Lookup.values()) {
                answers.add(worker.answer(lookup));
            }
            // In turns, so that the code is compiled for all of the queries, as an application's would be.
            for (int round = 0; round < ROUNDS; round++) {
                for (Lookup lookup : Lookup.values()) {
                    worker.perSecond(lookup, Long.parseLong(arguments[4]) / ROUNDS);
                }
            }
            for (Lookup lookup : Lookup.values()) {
                double speed = worker.perSecond(lookup, Long.parseLong(arguments[5]));
                System.out.println(new Reading(lookup, answers.remove(0), speed).toLine());
            }
            System.out.println("All results: " + worker.hash);
        }
    }

    private void fill() throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("create table item (id bigint primary key, code varchar(20) not null unique,"
                    + " place bigint not null, name varchar(60), price numeric(10, 2), stock int, added date)");
            statement.execute("create index item_place on item (place)");
            statement.execute("set optimize_reuse_results 0");
        }
        List<Integer> places = new ArrayList<>();
        for (int item = 0; item < rows; item++) {
            places.add(item);
        }
        Collections.shuffle(places, new Random(1));
        try (PreparedStatement insert = connection.prepareStatement("insert into item values (?, ?, ?, ?, ?, ?, ?)")) {
            connection.setAutoCommit(false);
            for (int item = 0; item < rows; item++) {
                insert.setLong(1, item);
                insert.setString(2, Lookup.code(item));
                insert.setLong(3, places.get(item));
                insert.setString(4, "An item whose number is " + random.nextInt());
                insert.setBigDecimal(5, BigDecimal.valueOf(random.nextInt(100_000), 2));
                insert.setInt(6, random.nextInt(1000));
                insert.setObject(7, LocalDate.ofEpochDay(random.nextInt(20_000)));
                insert.executeUpdate();
                if (item % 10_000 == 0) {
                    connection.commit();
                }
            }
            connection.setAutoCommit(true);
        }
    }

    private long answer(Lookup lookup) throws SQLException {
        hash = 0;
        try (PreparedStatement statement = connection.prepareStatement(lookup.sql())) {
            for (int run = 0; run < CHECKED_RUNS; run++) {
                ask(lookup, statement);
            }
        }
        return hash;
    }

    private double perSecond(Lookup lookup, long millis) throws SQLException {
        connection.setAutoCommit(lookup != Lookup.POINT_PREPARE);
        try (PreparedStatement statement = connection.prepareStatement(lookup.sql())) {
            long start = System.nanoTime();
            long runs = 0;
            long elapsed;
            do {
                for (int i = 0; i < 16; i++, runs++) {
                    if (lookup == Lookup.POINT_PREPARE) {
                        prepareAndAsk(lookup);
                    } else {
                        ask(lookup, statement);
                    }
                }
                elapsed = System.nanoTime() - start;
            } while (elapsed < TimeUnit.MILLISECONDS.toNanos(millis));
            return runs * 1e9 / elapsed;
        }
    }

    private void prepareAndAsk(Lookup lookup) throws SQLException {
        // The text differs from that of the open statement, which H2's cache could not hand out twice.
        try (PreparedStatement statement = connection.prepareStatement(lookup.sql() + " ")) {
            ask(lookup, statement);
        }
        connection.commit();
    }

    /** Reads every column of every row. */
    private void ask(Lookup lookup, PreparedStatement statement) throws SQLException {
        lookup.bind(statement, random.nextInt(rows - Lookup.SPAN + 1));
        try (ResultSet result = statement.executeQuery()) {
            while (result.next()) {
                hash = 31 * hash + result.getLong(1);
                if (lookup != Lookup.RANGE_COUNT && lookup != Lookup.RANGE_SUM) {
                    hash += result.getString(2).length()
                            + result.getLong(3)
                            + result.getString(4).length()
                            + result.getBigDecimal(5).hashCode()
                            + result.getInt(6)
                            + result.getObject(7, LocalDate.class).getDayOfMonth();
                }
            }
        }
    }
}
