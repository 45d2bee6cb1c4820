package org.pjo.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.h2.api.ErrorCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Several connections at once. */
@Timeout(120)
class ConcurrentSqlTest extends InMemory {
    private static final int TIMES = 150;

    private interface Work {
        void run(Connection connection) throws Exception;
    }

    @BeforeEach
    void createTable() throws SQLException {
        execute("create table t (id int primary key, n int)", "insert into t values (1, 0), (2, 0)");
    }

    @Test
    void noUpdateIsLostAndEachQuerySeesOneStateWhileTheTableChanges() throws Exception {
        together(
                own -> repeat(own, "update t set n = n + 3 - 2 * id"),
                own -> repeat(
                        own,
                        "begin; update t set n = n + 1 where id = 1; update t set n = n - 1 where id = 2;" + " commit"),
                own -> repeat(
                        own,
                        "merge into t using (values 1, 2) v (id) on t.id = v.id"
                                + " when matched then update set n = n + 3 - 2 * t.id"),
                own -> {
                    for (int i = 0; i < TIMES; i++) {
                        assertThat(Outcomes.rows(own, "select (select n from t where id = 1) + n from t where id = 2"))
                                .containsExactly("0");
                    }
                },
                own -> {
                    for (int i = 0; i < 5; i++) {
                        Outcomes.execute(own, "alter table t add column x uuid default random_uuid()");
                        Outcomes.execute(own, "alter table t drop column x");
                    }
                });
        assertThat(rows("table t")).containsExactly("1 | " + 3 * TIMES, "2 | " + -3 * TIMES);
    }

    @Test
    void mergesOfOneNewKeyMakeOneRow() throws Exception {
        Work merge = own -> {
            for (int id = 3; id < TIMES; id++) {
                Outcomes.execute(own, "merge into t values (" + id + ", 1)");
            }
        };
        together(merge, merge, merge);
        assertThat(rows("select count(*) from t")).containsExactly(String.valueOf(TIMES - 1));
    }

    @Test
    void aLockedRowMakesWritersWaitAndReadersNot() throws SQLException {
        try (Connection holder = DriverManager.getConnection(url)) {
            Outcomes.execute(holder, "begin", "select * from t where id = 1 for update");
            execute("set lock_timeout 50");
            assertThat(rows("select id from t")).containsExactly("1", "2");
            assertThat(rows("select id from t for update skip locked")).containsExactly("2");
            for (String sql : List.of("table t for update nowait", "update t set n = 1", "drop table t")) {
                assertThatThrownBy(() -> execute(sql)).as(sql).isInstanceOf(SQLTimeoutException.class);
            }
        }
        assertThat(rows("table t for update")).containsExactly("1 | 0", "2 | 0");
    }

    @Test
    void aDeadlockRollsBackOneOfItsTransactions() throws Exception {
        CyclicBarrier bothHoldARow = new CyclicBarrier(2);
        List<Work> crossing = new ArrayList<>();
        for (int id : new int[] {1, 2}) {
            crossing.add(own -> {
                Outcomes.execute(own, "begin", "update t set n = n + 1 where id = " + id);
                bothHoldARow.await();
                assertThat(Outcomes.of(own, "update t set n = n + 1 where id <> " + id))
                        .containsAnyOf("count 1", "error " + ErrorCode.DEADLOCK_1);
                Outcomes.execute(own, "commit");
            });
        }
        together(crossing.get(0), crossing.get(1));
        assertThat(rows("select n from t")).containsExactly("1", "1");
    }

    private static void repeat(Connection connection, String sql) throws SQLException {
        for (int i = 0; i < TIMES; i++) {
            Outcomes.execute(connection, sql);
        }
    }

    private void together(Work... works) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Callable<Void>> tasks = new ArrayList<>();
            for (Work work : works) {
                tasks.add(() -> {
                    try (Connection own = DriverManager.getConnection(url)) {
                        work.run(own);
                        return null;
                    }
                });
            }
            for (Future<Void> task : threads.invokeAll(tasks)) {
                task.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
