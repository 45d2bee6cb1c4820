package org.pjo.transfer;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.SplittableRandom;

/** Moves money until it is killed, half of each transfer through entities and half through SQL, and prints receipts. */
final class MixedBank {
    static final int ACCOUNTS = 20;
    static final int WRITERS = 3;
    static final String OPENING = "opening";

    @Entity(name = "Account")
    static class Account {
        @Id
        int id;

        long balance;
    }

    @Entity(name = "Payment")
    static class Payment {
        @Id
        long receipt;

        @ManyToOne
        Account payer;

        @ManyToOne
        Account payee;

        long amount;
    }

    private MixedBank() {}

    static EntityManagerFactory open(Path heap, String durability) {
        return Databases.unit(heap, Account.class, Payment.class)
                .property("pjo.durability", durability)
                .createEntityManagerFactory();
    }

    /** Takes the heap, the durability, a seed and the first receipt. */
    public static void main(String[] arguments) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        System.out.println(OPENING);
        EntityManagerFactory factory = open(Path.of(arguments[0]), arguments[1]);
        SplittableRandom seeds = new SplittableRandom(Long.parseLong(arguments[2]));
        for (int writer = 0; writer < WRITERS; writer++) {
            SplittableRandom random = seeds.split();
            long first = Long.parseLong(arguments[3]) + writer;
            new Thread(() -> {
                        // The output fails once the test has gone.
                        for (long receipt = first; !System.out.checkError(); receipt += WRITERS) {
                            if (pay(factory, random, receipt)) {
                                System.out.print(receipt + "\n");
                            }
                        }
                    })
                    .start();
        }
    }

    private static boolean pay(EntityManagerFactory factory, SplittableRandom random, long receipt) {
        int payer = random.nextInt(ACCOUNTS - 1);
        int payee = random.nextInt(payer + 1, ACCOUNTS);
        long amount = random.nextLong(-100, 100);
        try (EntityManager manager = factory.createEntityManager()) {
            manager.getTransaction().begin();
            // Accounts are locked in the order of their ids.
            Account from = manager.find(Account.class, payer, LockModeType.PESSIMISTIC_WRITE);
            from.balance -= amount;
            manager.createNativeQuery("update account set balance = balance + ? where id = ?")
                    .setParameter(1, amount)
                    .setParameter(2, payee)
                    .executeUpdate();
            Payment payment = new Payment();
            payment.receipt = receipt;
            payment.payer = from;
            payment.payee = manager.find(Account.class, payee);
            payment.amount = amount;
            manager.persist(payment);
            manager.runWithConnection((Connection connection) -> record(connection, receipt));
            if (random.nextInt(8) == 0) {
                manager.getTransaction().rollback();
                return false;
            }
            manager.getTransaction().commit();
            return true;
        }
    }

    /** Writes the journal, then fails a statement halfway, of which nothing may stay. */
    private static void record(Connection connection, long receipt) throws SQLException {
        try (PreparedStatement once = connection.prepareStatement("insert into journal values (?)");
                PreparedStatement twice = connection.prepareStatement("insert into journal values (-?1), (?1)")) {
            once.setLong(1, receipt);
            once.executeUpdate();
            twice.setLong(1, receipt);
            try {
                twice.executeUpdate();
            } catch (SQLIntegrityConstraintViolationException expected) {
                return;
            }
            throw new AssertionError("The journal took receipt " + receipt + " twice");
        }
    }
}
