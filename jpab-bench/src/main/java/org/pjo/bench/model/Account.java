package org.pjo.bench.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Table;
import java.time.LocalDate;

/** An entity whose contents follow from its id, so that millions can be checked with nothing kept in memory. */
@Entity
@Table(indexes = @Index(columnList = "branch"))
@SuppressWarnings("NullAway.Init")
public class Account {
    /** How many accounts with neighbouring ids a branch has. */
    public static final int BRANCH_SIZE = 100;

    @Id
    private long id;

    private int branch;
    private String holder;
    private String email;
    private LocalDate opened;
    private long balance;

    /** For the provider. */
    protected Account() {}

    /** Makes the account of an id, counted from 0. */
    public Account(long id) {
        long hash = hash(id);
        this.id = id;
        branch = branchOf(id);
        holder = "Holder " + Long.toHexString(hash);
        email = Long.toHexString(hash >>> 20) + "@example.com";
        opened = LocalDate.ofEpochDay(hash % 20_000);
        balance = firstBalance(id);
    }

    /** Returns the number of an account's branch. Neighbouring branches lie far apart in the index. */
    public static int branchOf(long id) {
        return Integer.reverse((int) (id / BRANCH_SIZE));
    }

    /** Returns what an account starts with. */
    public static long firstBalance(long id) {
        return hash(id) % 1_000_000;
    }

    /** Returns the id. */
    public long id() {
        return id;
    }

    /** Reads every field, and returns a number that depends on each. */
    public long read() {
        return id + branch + holder.hashCode() + 31L * email.hashCode() + opened.toEpochDay() + balance;
    }

    /** Adds one to the balance. */
    public void deposit() {
        balance++;
    }

    private static long hash(long id) {
        return (id * 0x9E3779B97F4A7C15L) >>> 1;
    }
}
