package org.pjo.crash;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;

/** The record of one transfer. Its generated id, foreign keys and index all have to survive a kill together. */
@Entity
@Table(indexes = @Index(columnList = "receipt", unique = true))
public class Transfer {
    @Id
    @GeneratedValue
    Long id;

    /** What the writer prints once the commit has returned. */
    long receipt;

    @ManyToOne(optional = false)
    Account payer;

    @ManyToOne(optional = false)
    Account payee;

    long amount;

    @Column(length = 20_000)
    String memo;

    /** Mostly short, now and then larger than a page, and always known from the receipt. */
    static String memoFor(long receipt) {
        return Long.toString(receipt, Character.MAX_RADIX).repeat(receipt % 97 == 0 ? 1000 : (int) (receipt % 5));
    }
}
