package org.pjo.manager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PrePersist;
import jakarta.persistence.RollbackException;
import jakarta.persistence.ValidationMode;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pjo.testing.Units;

class ValidationTest {
    private static final ValidatorFactory VALIDATORS = Validation.buildDefaultValidatorFactory();

    public interface Removal {}

    @Embeddable
    public static class Limits {
        @Min(0)
        int daily;
    }

    @Entity(name = "Account")
    public static class Account {
        @Id
        long id = 1;

        @NotBlank
        String name = "savings";

        @NotBlank
        String code;

        @AssertFalse(groups = Removal.class)
        boolean inUse = true;

        @Valid
        Limits limits = new Limits();

        @Valid
        @ManyToOne
        Account parent;

        @Size(max = 2)
        @ElementCollection
        List<String> tags = new ArrayList<>();

        @PrePersist
        void assignCode() {
            code = "A" + id;
        }
    }

    @Test
    void anInvalidEntityIsRefusedAndTheTransactionIsMarked() {
        try (EntityManagerFactory factory = Units.configure(Account.class)
                        .validationMode(ValidationMode.AUTO)
                        .createEntityManagerFactory();
                EntityManager manager = factory.createEntityManager()) {
            Account account = new Account();
            account.name = " ";
            account.limits.daily = -1;
            manager.getTransaction().begin();
            assertThatThrownBy(() -> {
                        manager.persist(account);
                        manager.flush();
                    })
                    .isInstanceOfSatisfying(
                            ConstraintViolationException.class,
                            e -> assertThat(e.getConstraintViolations()).hasSize(2))
                    .hasMessageContainingAll("Cannot persist Account", "name", "limits.daily");
            assertThat(manager.getTransaction().getRollbackOnly()).isTrue();
            manager.getTransaction().rollback();
        }
    }

    @Test
    void anInvalidUpdateRollsBack() {
        try (EntityManagerFactory factory = validated().createEntityManagerFactory()) {
            factory.runInTransaction(manager -> manager.persist(new Account()));
            assertThatThrownBy(() -> factory.runInTransaction(manager -> manager.find(Account.class, 1L).name = ""))
                    .isInstanceOf(RollbackException.class)
                    .hasCauseInstanceOf(ConstraintViolationException.class);
            assertThat(factory.callInTransaction(manager -> manager.find(Account.class, 1L)).name)
                    .isEqualTo("savings");
        }
    }

    @Test
    void eachEventHasItsOwnGroups() {
        try (EntityManagerFactory factory = validated()
                .property(PersistenceConfiguration.VALIDATION_GROUP_PRE_PERSIST, "")
                .property(PersistenceConfiguration.VALIDATION_GROUP_PRE_REMOVE, " " + Removal.class.getName() + " ,")
                .createEntityManagerFactory()) {
            Account account = new Account();
            account.name = "";
            factory.runInTransaction(manager -> manager.persist(account));
            assertThatThrownBy(
                            () -> factory.runInTransaction(manager -> manager.remove(manager.find(Account.class, 1L))))
                    .hasStackTraceContaining("Cannot remove Account: inUse");
        }
    }

    @Test
    void validationLoadsNothingAndStaysWithinOneEntity() {
        try (EntityManagerFactory factory = validated()
                .property(PersistenceConfiguration.VALIDATION_GROUP_PRE_PERSIST, "")
                .createEntityManagerFactory()) {
            Account child = new Account();
            child.tags.addAll(List.of("a", "b", "c"));
            child.parent = new Account();
            child.parent.id = 2;
            child.parent.name = "";
            factory.runInTransaction(manager -> List.of(child.parent, child).forEach(manager::persist));
            Account changed = factory.callInTransaction(manager -> {
                Account found = manager.find(Account.class, 1L);
                found.name = "changed";
                return found;
            });
            assertThat(factory.getPersistenceUnitUtil().isLoaded(changed, "tags"))
                    .isFalse();
            assertThat(Persistence.getPersistenceUtil().isLoaded(changed, "tags"))
                    .isFalse();
        }
    }

    @Test
    void aGroupThatDoesNotExistStopsTheStart() {
        assertThatThrownBy(
                        validated().property(PersistenceConfiguration.VALIDATION_GROUP_PRE_UPDATE, "com.example.Gone")
                                ::createEntityManagerFactory)
                .hasMessageContainingAll("pre-update", "com.example.Gone");
    }

    private static PersistenceConfiguration validated() {
        return Units.configure(Account.class)
                .validationMode(ValidationMode.CALLBACK)
                .property(PersistenceConfiguration.VALIDATION_FACTORY, VALIDATORS);
    }
}
