package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pjo.spring.library.Author;
import org.pjo.spring.library.Book;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.data.domain.Pageable;
import org.springframework.orm.ObjectOptimisticLockingFailureException;
import org.springframework.transaction.InvalidIsolationLevelException;
import org.springframework.transaction.NestedTransactionNotSupportedException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.support.TransactionTemplate;

class TransactionsTest extends LibraryContext {
    private TransactionTemplate with(Consumer<TransactionTemplate> attributes) {
        TransactionTemplate template = new TransactionTemplate(transaction.getTransactionManager());
        attributes.accept(template);
        return template;
    }

    private TransactionTemplate separate() {
        return with(template -> template.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW));
    }

    @Test
    void aNewTransactionNeitherSeesNorSharesTheFateOfTheOuterOne() {
        transaction.executeWithoutResult(outer -> {
            authors.saveAndFlush(new Author("Outer", "Hull"));
            separate().executeWithoutResult(inner -> {
                assertThat(authors.findByAddressCity("Hull")).isEmpty();
                authors.save(new Author("Inner", "Hull"));
            });
            outer.setRollbackOnly();
        });
        assertThat(authors.findByAddressCity("Hull"))
                .extracting(Author::getFullName)
                .containsExactly("Inner");
    }

    @Test
    void aFailureInAJoinedTransactionRollsBackAll() {
        assertThatThrownBy(() -> transaction.executeWithoutResult(outer -> {
                    authors.save(new Author("Outer", "Hull"));
                    transaction.executeWithoutResult(TransactionStatus::setRollbackOnly);
                }))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertThat(authors.findByAddressCity("Hull")).isEmpty();
    }

    @Test
    void refusesNestedTransactionsAsWithHibernate() {
        TransactionTemplate nested =
                with(template -> template.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED));
        assertThatThrownBy(() -> transaction.executeWithoutResult(outer -> nested.execute(inner -> books.count())))
                .isInstanceOf(NestedTransactionNotSupportedException.class);
    }

    @Test
    void aReadOnlyTransactionStoresNothing() {
        with(template -> template.setReadOnly(true)).executeWithoutResult(status -> {
            books.findByTitle("Emma").setPages(1);
            assertThat(books.findByPagesLessThan(2, Pageable.unpaged())).isEmpty();
        });
        assertThat(books.findByTitle("Emma").getPages()).isEqualTo(474);
    }

    @ParameterizedTest
    @EnumSource(names = {"READ_UNCOMMITTED", "READ_COMMITTED"})
    void acceptsTheLevelsThatItKeeps(Isolation level) {
        assertThat(with(template -> template.setIsolationLevel(level.value())).<Long>execute(status -> books.count()))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @EnumSource(names = {"REPEATABLE_READ", "SERIALIZABLE"})
    void refusesTheLevelsThatItWouldWeaken(Isolation level) {
        assertThatThrownBy(() -> with(template -> template.setIsolationLevel(level.value()))
                        .execute(status -> books.count()))
                .isInstanceOf(InvalidIsolationLevelException.class)
                .hasMessageContaining(level.name());
    }

    @Test
    void aTimeOutEndsAWaitForALockAndRollsBack() {
        TransactionTemplate hurried = separate();
        hurried.setTimeout(1);
        transaction.executeWithoutResult(holder -> {
            authors.findLockedByFullName("Jane Austen");
            assertThatThrownBy(() -> hurried.executeWithoutResult(waiter -> {
                        authors.findByFullName("Jane Austen").setFullName("J. A.");
                    }))
                    .isInstanceOf(CannotAcquireLockException.class)
                    .hasMessageContaining("1000 ms");
        });
        assertThat(authors.findByFullName("J. A.")).isNull();
    }

    @Test
    void aQueryAfterTheTimeOutFails() {
        assertThatThrownBy(() -> with(template -> template.setTimeout(0)).execute(status -> books.findAll()))
                .isInstanceOf(TransactionTimedOutException.class);
    }

    @Test
    void locksPessimisticallyAndOptimistically() {
        transaction.executeWithoutResult(holder -> {
            authors.findLockedByFullName("Jane Austen");
            assertThatThrownBy(() -> separate().execute(other -> authors.findLockedByFullName("Jane Austen")))
                    .isInstanceOf(PessimisticLockingFailureException.class);
        });
        Author stale = authors.findByFullName("Emily Bronte");
        transaction.execute(status -> authors.findTouchedByFullName("Emily Bronte"));
        assertThatThrownBy(() -> authors.save(stale)).isInstanceOf(ObjectOptimisticLockingFailureException.class);
    }

    @Test
    void translatesBrokenConstraintsAtFlushAndAtCommit() {
        for (String name : new String[] {"Jane Austen", null, "x".repeat(41)}) {
            assertThatThrownBy(() -> authors.save(new Author(name, "Bath")))
                    .isInstanceOf(DataIntegrityViolationException.class);
            assertThatThrownBy(() -> authors.saveAndFlush(new Author(name, "Bath")))
                    .isInstanceOf(DataIntegrityViolationException.class);
        }
        assertThatThrownBy(authors::deleteAllInBatch).isInstanceOf(DataIntegrityViolationException.class);
        assertThat(authors.count()).isEqualTo(3);
    }

    @Test
    void translatesOtherFailures() {
        assertThatThrownBy(() -> books.findByGenre(Book.Genre.NOVEL))
                .isInstanceOf(IncorrectResultSizeDataAccessException.class);
        assertThatThrownBy(() -> authors.findLockedByFullName("Jane Austen"))
                .isInstanceOf(InvalidDataAccessApiUsageException.class);
        assertThatThrownBy(() -> books.nativeRename("x".repeat(300), 120))
                .isInstanceOf(DataIntegrityViolationException.class);
    }
}
