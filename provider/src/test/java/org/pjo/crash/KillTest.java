package org.pjo.crash;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.store.CheckReport;
import org.pjo.store.HeapTools;

/**
 * Kills a writing process with SIGKILL and checks what is left. {@code -Dcrash.kills=200} runs the full campaign, and
 * {@code -Dcrash.seed} repeats its choices, though not the threads' timing. {@code -Dcrash.option} gives the writing
 * JVMs one more option, such as an archive of classes that makes them start sooner.
 */
class KillTest {
    private static final int KILLS = Integer.getInteger("crash.kills", 2);

    /** Each check reads every transfer, so a long campaign moves on to a new heap now and then. */
    private static final int KILLS_PER_HEAP = 10;

    private static final long RECEIPTS_PER_PROCESS = 100_000_000;

    @TempDir
    Path directory;

    private final Set<Long> durable = new HashSet<>();
    private long acknowledged;
    private long audits;
    private int kills;
    private int killsSinceCheck;

    @ParameterizedTest
    @ValueSource(strings = {"sync", "process"})
    void losesNoAcknowledgedCommitAndShowsNoPartialOne(String durability) throws Exception {
        long seed = Long.getLong("crash.seed", System.nanoTime());
        System.out.println("KillTest at " + durability + ": -Dcrash.seed=" + seed);
        SplittableRandom random = new SplittableRandom(seed);
        for (int kill = 0; kill < KILLS; kill++) {
            Path heap = directory.resolve("bank" + kill / KILLS_PER_HEAP);
            if (kill % KILLS_PER_HEAP == 0) {
                openAccounts(heap, durability);
            }
            if (kill > 0 && random.nextInt(5) == 0) {
                // An extra kill, whose heap the next process has to recover, perhaps while being killed in its turn.
                killWhileWriting(heap, durability, random, 3 * kill);
                killWhileOpening(heap, durability, random, 3 * kill + 1);
            }
            killWhileWriting(heap, durability, random, 3 * kill + 2);
            check(heap, durability);
        }
        System.out.printf(
                "KillTest at %s: %d kills, each checked, %d replays, %d acknowledged commits, about %d concurrent sums%n",
                durability, kills, KILLS, acknowledged, audits * 100);
    }

    @Test
    void refusesASecondProcess() throws Exception {
        Path heap = directory.resolve("bank");
        openAccounts(heap, "process");
        try (BankProcess first = new BankProcess(heap, "process", 1, 0)) {
            first.await(KillTest::isReceipt);
            try (BankProcess second = new BankProcess(heap, "process", 2, RECEIPTS_PER_PROCESS)) {
                assertThat(second.failure())
                        .contains("PersistenceException", heap.toString(), "process " + first.pid() + " has it open");
            }
            record(first.kill());
        }
        checkStructure(heap);
        check(heap, "process");
    }

    private void killWhileWriting(Path heap, String durability, SplittableRandom random, int run) throws Exception {
        try (BankProcess bank = new BankProcess(heap, durability, random.nextLong(), run * RECEIPTS_PER_PROCESS)) {
            bank.await(KillTest::isReceipt);
            bank.await(Bank.AUDITED::equals);
            // Some runs last long enough to meet the work that the store does about once a second.
            Thread.sleep(random.nextInt(random.nextInt(4) == 0 ? 1500 : 300));
            record(bank.kill());
        }
        checkStructure(heap);
    }

    private void killWhileOpening(Path heap, String durability, SplittableRandom random, int run) throws Exception {
        try (BankProcess bank = new BankProcess(heap, durability, random.nextLong(), run * RECEIPTS_PER_PROCESS)) {
            bank.await(Bank.OPENING::equals);
            Thread.sleep(random.nextInt(600));
            record(bank.kill());
        }
        checkStructure(heap);
    }

    private static boolean isReceipt(String line) {
        return Character.isDigit(line.charAt(0));
    }

    private void record(List<String> lines) {
        kills++;
        killsSinceCheck++;
        for (String line : lines) {
            if (isReceipt(line)) {
                durable.add(Long.valueOf(line));
                acknowledged++;
            } else if (line.equals(Bank.AUDITED)) {
                audits++;
            }
        }
    }

    private void openAccounts(Path heap, String durability) {
        durable.clear();
        try (EntityManagerFactory factory = Bank.open(heap, durability)) {
            factory.runInTransaction(manager -> {
                for (int id = 0; id < Bank.ACCOUNTS; id++) {
                    Account account = new Account();
                    account.id = id;
                    account.balance = Bank.OPENING_BALANCE;
                    manager.persist(account);
                }
            });
        }
    }

    /** Checks a copy, so that the heap itself is left for the next opener to recover. */
    private void checkStructure(Path heap) throws IOException {
        Path copy = Files.createTempDirectory(directory, "copy");
        for (Path file : filesIn(heap)) {
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        CheckReport report = HeapTools.check(copy, progress -> {});
        assertThat(report.problems()).as("damage after kill %d", kills).isEmpty();
        assertThat(report.rows()).as("checked rows").isGreaterThanOrEqualTo(Bank.ACCOUNTS + durable.size());
        for (Path file : filesIn(copy)) {
            Files.delete(file);
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    /** Replays the stored transfers: they must include every acknowledged one, and explain every balance. */
    private void check(Path heap, String durability) {
        try (EntityManagerFactory factory = Bank.open(heap, durability);
                EntityManager manager = factory.createEntityManager()) {
            long[] balances = new long[Bank.ACCOUNTS];
            long[] movements = new long[Bank.ACCOUNTS];
            Arrays.fill(balances, Bank.OPENING_BALANCE);
            Set<Long> stored = new HashSet<>();
            for (Transfer transfer : manager.createQuery("select t from Transfer t", Transfer.class)
                    .getResultList()) {
                if (!stored.add(transfer.receipt)
                        || !Transfer.memoFor(transfer.receipt).equals(transfer.memo)) {
                    throw new AssertionError("Transfer " + transfer.receipt + " is stored twice or is damaged");
                }
                balances[transfer.payer.id] -= transfer.amount;
                balances[transfer.payee.id] += transfer.amount;
                movements[transfer.payer.id]++;
                movements[transfer.payee.id]++;
            }
            assertThat(durable.stream()
                            .filter(receipt -> !stored.contains(receipt))
                            .toList())
                    .as("lost commits")
                    .isEmpty();
            assertThat(stored.size() - durable.size())
                    .as("commits that were stored but not yet acknowledged: at most one for each writer")
                    .isBetween(0, Bank.WRITERS * killsSinceCheck);
            for (int id = 0; id < Bank.ACCOUNTS; id++) {
                Account account = manager.find(Account.class, id);
                assertThat(account.balance).as("balance of account %d", id).isEqualTo(balances[id]);
                assertThat(account.movements).as("movements of account %d", id).isEqualTo(movements[id]);
                assertThat(count(manager, "t.payer.id = " + id) + count(manager, "t.payee.id = " + id))
                        .as("transfers of account %d, by the indexes of their foreign keys", id)
                        .isEqualTo(movements[id]);
            }
            assertThat(count(manager, "t.receipt >= 0"))
                    .as("transfers, by their index")
                    .isEqualTo(stored.size());
            // What a reader has seen once must never vanish either.
            durable.addAll(stored);
            killsSinceCheck = 0;
        }
    }

    private static long count(EntityManager manager, String condition) {
        return manager.createQuery("select count(t) from Transfer t where " + condition, Long.class)
                .getSingleResult();
    }
}
