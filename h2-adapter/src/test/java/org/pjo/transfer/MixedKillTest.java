package org.pjo.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.transfer.MixedBank.Account;
import org.pjo.transfer.MixedBank.Payment;

/**
 * Kills a process whose transactions mix SQL and entities. {@code -Dcrash.kills=100} kills 100 at each durability, and
 * {@code -Dcrash.seed} repeats the choices, though not the threads' timing.
 */
class MixedKillTest {
    private static final int KILLS = Integer.getInteger("crash.kills", 1);
    private static final int KILLS_PER_HEAP = 10;

    @TempDir
    Path directory;

    private final Set<Long> durable = new HashSet<>();

    @ParameterizedTest
    @ValueSource(strings = {"sync", "process"})
    void losesNoAcknowledgedCommitAndShowsNoPartialOne(String durability) throws Exception {
        long seed = Long.getLong("crash.seed", System.nanoTime());
        System.out.println("MixedKillTest at " + durability + ": -Dcrash.seed=" + seed);
        SplittableRandom random = new SplittableRandom(seed);
        long acknowledged = 0;
        for (int kill = 0; kill < KILLS; kill++) {
            Path heap = directory.resolve("bank" + kill / KILLS_PER_HEAP);
            if (kill % KILLS_PER_HEAP == 0) {
                openAccounts(heap, durability);
            }
            List<Long> receipts = runAndKill(heap, durability, random, (kill + 1) * 100_000_000L);
            acknowledged += receipts.size();
            durable.addAll(receipts);
            check(heap, durability);
        }
        System.out.println("MixedKillTest at " + durability + ": " + KILLS + " kills, " + acknowledged + " commits");
    }

    private void openAccounts(Path heap, String durability) {
        durable.clear();
        try (EntityManagerFactory factory = MixedBank.open(heap, durability)) {
            factory.runInTransaction(
                    manager -> manager.createNativeQuery("create table journal (receipt bigint primary key)")
                            .executeUpdate());
            factory.runInTransaction(manager -> manager.createNativeQuery(
                            "insert into account (id, balance) select x - 1, 0 from system_range(1, ?)")
                    .setParameter(1, MixedBank.ACCOUNTS)
                    .executeUpdate());
        }
    }

    private static List<Long> runAndKill(Path heap, String durability, SplittableRandom random, long firstReceipt)
            throws Exception {
        Process bank = Databases.start(MixedBank.class, "256m", heap, durability, random.nextLong(), firstReceipt);
        try (BufferedReader output = bank.inputReader()) {
            // Through its handle, the process is killed with its output left open.
            CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES).execute(bank.toHandle()::destroyForcibly);
            assertThat(output.readLine()).isEqualTo(MixedBank.OPENING);
            List<String> lines = new ArrayList<>();
            lines.add(String.valueOf(output.readLine()));
            // Some runs last long enough to meet the work that the store does about once a second.
            CompletableFuture.delayedExecutor(
                            random.nextInt(random.nextInt(4) == 0 ? 1500 : 400), TimeUnit.MILLISECONDS)
                    .execute(bank.toHandle()::destroyForcibly);
            output.lines().forEach(lines::add);
            bank.waitFor();
            assertThat(lines.stream().filter(line -> !line.matches("\\d+")))
                    .as("failures of the writer")
                    .isEmpty();
            return lines.stream().map(Long::valueOf).toList();
        } finally {
            bank.destroyForcibly();
        }
    }

    /** The stored payments must include every acknowledged one, match the journal, and explain every balance. */
    private void check(Path heap, String durability) {
        try (EntityManagerFactory factory = MixedBank.open(heap, durability);
                EntityManager manager = factory.createEntityManager()) {
            long[] balances = new long[MixedBank.ACCOUNTS];
            Set<Long> stored = new HashSet<>();
            for (Payment payment : manager.createQuery("select p from Payment p", Payment.class)
                    .getResultList()) {
                stored.add(payment.receipt);
                balances[payment.payer.id] -= payment.amount;
                balances[payment.payee.id] += payment.amount;
            }
            assertThat(durable.stream().filter(receipt -> !stored.contains(receipt)))
                    .as("lost commits")
                    .isEmpty();
            assertThat(stored.size() - durable.size())
                    .as("commits not yet acknowledged")
                    .isBetween(0, MixedBank.WRITERS);
            List<?> journal = manager.createNativeQuery("select receipt from journal order by receipt")
                    .getResultList();
            assertThat(journal.equals(stored.stream().sorted().toList()))
                    .as("the journal matches the payments")
                    .isTrue();
            for (int id = 0; id < MixedBank.ACCOUNTS; id++) {
                assertThat(manager.find(Account.class, id).balance)
                        .as("balance of %d", id)
                        .isEqualTo(balances[id]);
            }
            durable.addAll(stored);
        }
    }
}
