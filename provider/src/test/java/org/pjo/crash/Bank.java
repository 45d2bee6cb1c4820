package org.pjo.crash;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.pjo.testing.Units;

/** The process that gets killed: writers move money and print a receipt for each commit, while an auditor adds up. */
public final class Bank {
    static final int ACCOUNTS = 50;
    static final long OPENING_BALANCE = 1000;
    static final String OPENING = "opening";
    static final String AUDITED = "audited";
    static final int WRITERS = 4;

    /** Unbuffered: a receipt that was printed has left the process. */
    private static final FileOutputStream OUT = new FileOutputStream(FileDescriptor.out);

    private Bank() {}

    static EntityManagerFactory open(Path heap, String durability) {
        return Units.configure(Account.class, Transfer.class)
                .property("pjo.heap", heap.toString())
                .property("pjo.durability", durability)
                .createEntityManagerFactory();
    }

    /** Takes the heap, the durability, a seed, and the first receipt number that is free. */
    public static void main(String[] arguments) throws IOException {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        print(OPENING);
        EntityManagerFactory factory = open(Path.of(arguments[0]), arguments[1]);
        SplittableRandom seeds = new SplittableRandom(Long.parseLong(arguments[2]));
        for (int i = 0; i < WRITERS; i++) {
            SplittableRandom random = seeds.split();
            long firstReceipt = Long.parseLong(arguments[3]) + i;
            new Thread(() -> write(factory, random, firstReceipt)).start();
        }
        new Thread(() -> audit(factory)).start();
        // Standard input ends when the test's JVM does, so no bank outlives a test that was itself killed.
        System.in.readAllBytes();
        Runtime.getRuntime().halt(1);
    }

    private static void write(EntityManagerFactory factory, SplittableRandom random, long firstReceipt) {
        long receipt = firstReceipt;
        while (true) {
            try (EntityManager manager = factory.createEntityManager()) {
                if (transfer(manager, random, receipt)) {
                    print(Long.toString(receipt));
                    receipt += WRITERS;
                }
            }
        }
    }

    private static boolean transfer(EntityManager manager, SplittableRandom random, long receipt) {
        int payer = random.nextInt(ACCOUNTS);
        int payee = (payer + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
        manager.getTransaction().begin();
        try {
            Transfer transfer = new Transfer();
            transfer.receipt = receipt;
            transfer.memo = Transfer.memoFor(receipt);
            transfer.amount = 1 + random.nextInt(100);
            transfer.payer = move(manager, payer, -transfer.amount);
            if (random.nextInt(4) == 0) {
                // Half a transfer is now in the store, for the auditor not to see and a kill not to keep.
                manager.flush();
                if (random.nextInt(8) == 0) {
                    return false;
                }
            }
            transfer.payee = move(manager, payee, transfer.amount);
            manager.persist(transfer);
            manager.getTransaction().commit();
            return true;
        } catch (PersistenceException e) {
            if (isConflict(e) || isConflict(e.getCause())) {
                return false;
            }
            throw e;
        } finally {
            if (manager.getTransaction().isActive()) {
                manager.getTransaction().rollback();
            }
        }
    }

    private static boolean isConflict(Throwable failure) {
        return failure instanceof OptimisticLockException
                || failure instanceof PessimisticLockException
                || failure instanceof LockTimeoutException;
    }

    private static Account move(EntityManager manager, int id, long amount) {
        Account account = manager.find(Account.class, id);
        account.balance += amount;
        account.movements++;
        return account;
    }

    private static void audit(EntityManagerFactory factory) {
        EntityManager manager = factory.createEntityManager();
        for (long audits = 0; ; audits++) {
            Object[] sums = manager.createQuery(
                            "select sum(a.balance), sum(a.movements) from Account a", Object[].class)
                    .getSingleResult();
            if ((Long) sums[0] != ACCOUNTS * OPENING_BALANCE || (Long) sums[1] % 2 != 0) {
                throw new AssertionError("The auditor saw " + sums[0] + " after " + sums[1] + " movements");
            }
            if (audits % 100 == 0) {
                print(AUDITED);
            }
            Thread.yield();
        }
    }

    private static synchronized void print(String line) {
        try {
            OUT.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
