package org.pjo.differential.application;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.annotations.Immutable;
import org.hibernate.type.YesNoConverter;

/** Book-keeping on a schema that is older than its classes: natural keys, flags as letters and shared columns. */
final class Ledger {
    private Ledger() {}

    @SuppressWarnings("serial")
    static class AccountKey implements Serializable {
        @Column(name = "BR_CD", length = 3)
        String branch;

        @Column(name = "ACC_NO")
        int number;

        AccountKey() {}

        AccountKey(String branch, int number) {
            this.branch = branch;
            this.number = number;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof AccountKey key && key.branch.equals(branch) && key.number == number;
        }

        @Override
        public int hashCode() {
            return Objects.hash(branch, number);
        }
    }

    @Entity(name = "Account")
    @IdClass(AccountKey.class)
    @SecondaryTable(name = "ACC_NOTES")
    static class Account {
        @Id
        String branch;

        @Id
        int number;

        @Convert(converter = YesNoConverter.class)
        boolean frozen;

        @Column(table = "ACC_NOTES")
        @Lob
        String notes;

        @OneToMany(mappedBy = "account")
        @OrderBy("amount desc")
        List<Posting> postings;
    }

    @Entity(name = "Posting")
    static class Posting {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "P_BR", referencedColumnName = "BR_CD")
        @JoinColumn(name = "P_ACC", referencedColumnName = "ACC_NO")
        Account account;

        @Column(name = "P_BR", insertable = false, updatable = false, length = 3)
        String branch;

        @Column(precision = 12, scale = 2)
        BigDecimal amount;

        YearMonth period = YearMonth.of(2024, 2);

        @ManyToOne
        @PrimaryKeyJoinColumn
        Clerk enteredBy;
    }

    @Entity(name = "Clerk")
    static class Clerk {
        @Id
        @GeneratedValue
        Long id;

        String name;

        @OneToOne
        @JoinColumn(name = "id")
        Signature signature;

        @ManyToMany
        @CollectionTable(name = "DEPUTIES")
        Set<Clerk> deputies = new HashSet<>();
    }

    @Entity(name = "Signature")
    @Immutable
    static class Signature {
        @Id
        Long id;

        String initials = "AK";
    }

    /** Serves as its own id class. */
    @Entity(name = "Permit")
    @SuppressWarnings("serial")
    static class Permit implements Serializable {
        @Id
        @ManyToOne
        Clerk clerk;

        @Id
        String action;

        int ceiling;

        Permit() {}

        Permit(Clerk clerk, String action) {
            this.clerk = clerk;
            this.action = action;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Permit permit && permit.clerk.id.equals(clerk.id) && permit.action.equals(action);
        }

        @Override
        public int hashCode() {
            return action.hashCode();
        }
    }

    static void use(Session ledger) {
        ledger.run(Ledger::open);
        ledger.query(
                "select p.id, p.branch, p.account.number, p.amount, p.period, p.enteredBy.name from Posting p order by p.id");
        ledger.query(
                "select a.branch, a.frozen, sum(p.amount) from Account a join a.postings p where a.frozen = true group by a.branch, a.frozen");
        ledger.query("select count(*) from Posting where period = ?1", YearMonth.of(2024, 2));
        ledger.query("select c.name, s.initials, size(c.deputies) from Clerk c left join c.signature s order by c.id");
        ledger.run(manager -> {
            manager.find(Permit.class, new Permit(manager.find(Clerk.class, 1L), "pay")).ceiling = 500;
            manager.find(Signature.class, 1L).initials = "forged";
            manager.find(Account.class, new AccountKey("LDN", 7)).notes = "Audited";
        });
        ledger.run(manager -> manager.merge(new Permit(manager.find(Clerk.class, 2L), "pay")));
        ledger.query("select p.clerk.name, p.action, p.ceiling from Permit p order by 1");
        ledger.see(
                "signatures",
                manager -> Arrays.asList(
                        manager.find(Clerk.class, 1L).signature.initials, manager.find(Clerk.class, 2L).signature));
        ledger.see("account", manager -> {
            Account account = manager.find(Account.class, new AccountKey("LDN", 7));
            return List.of(
                    account.notes,
                    account.postings.stream().map(posting -> posting.amount).toList());
        });
        ledger.refuses(
                "an account with postings",
                manager -> manager.remove(manager.find(Account.class, new AccountKey("LDN", 7))));
    }

    private static void open(EntityManager manager) {
        Clerk senior = new Clerk();
        senior.name = "Senior";
        Clerk junior = new Clerk();
        junior.name = "Junior";
        senior.deputies.add(junior);
        Signature signature = new Signature();
        signature.id = 1L;
        Account account = new Account();
        account.branch = "LDN";
        account.number = 7;
        account.frozen = true;
        List.of(senior, junior, signature, account).forEach(manager::persist);
        manager.persist(new Permit(senior, "pay"));
        for (String amount : List.of("10.5", "-3", "99.999")) {
            Posting posting = new Posting();
            posting.account = account;
            posting.amount = new BigDecimal(amount);
            posting.enteredBy = junior;
            manager.persist(posting);
        }
    }
}
