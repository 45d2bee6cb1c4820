package org.pjo.bench.workload;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread's entity manager and random choices. */
final class Client implements AutoCloseable {
    private final int number;
    private final EntityManagerFactory factory;
    private final long batchesPerManager;
    private final SplittableRandom random;
    private final @Nullable Connection checkpoints;
    private EntityManager manager;
    private long batches;

    /** With a {@code checkpointUrl}, each commit is followed by H2's {@code CHECKPOINT SYNC} on that database. */
    Client(
            int number,
            EntityManagerFactory factory,
            long batchesPerManager,
            SplittableRandom random,
            @Nullable String checkpointUrl)
            throws SQLException {
        this.number = number;
        this.factory = factory;
        this.batchesPerManager = batchesPerManager;
        manager = factory.createEntityManager();
        this.random = random;
        checkpoints = checkpointUrl == null ? null : DriverManager.getConnection(checkpointUrl, "sa", "");
    }

    int number() {
        return number;
    }

    EntityManager manager() {
        return manager;
    }

    SplittableRandom random() {
        return random;
    }

    void begin() {
        manager.getTransaction().begin();
    }

    void commit() throws SQLException {
        manager.getTransaction().commit();
        if (checkpoints != null) {
            try (Statement statement = checkpoints.createStatement()) {
                statement.execute("CHECKPOINT SYNC");
            }
        }
    }

    void endBatch() {
        manager.clear();
        if (++batches == batchesPerManager) {
            batches = 0;
            manager.close();
            manager = factory.createEntityManager();
        }
    }

    @Override
    public void close() throws SQLException {
        if (manager.getTransaction().isActive()) {
            manager.getTransaction().rollback();
        }
        manager.close();
        if (checkpoints != null) {
            checkpoints.close();
        }
    }
}
