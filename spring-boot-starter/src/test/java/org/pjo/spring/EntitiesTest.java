package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.validation.ConstraintViolationException;
import jakarta.xml.bind.JAXBContext;
import java.lang.reflect.Field;
import org.junit.jupiter.api.Test;
import org.pjo.spring.library.Audited;
import org.pjo.spring.library.Author;
import org.pjo.spring.library.Book;
import org.pjo.spring.library.Journal;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

class EntitiesTest extends LibraryContext {
    @Autowired
    private Journal journal;

    @Test
    void runsOnPjoWhetherOrNotHibernateIsThere(@Autowired EntityManagerFactory factory) {
        assertThat(factory.unwrap(null).getClass().getName()).startsWith("org.pjo.");
        assertThat(ClassUtils.isPresent("org.hibernate.Session", null))
                .isEqualTo(!"absent".equals(System.getProperty("test.hibernate")));
    }

    @Test
    void auditsThroughADefaultListenerAndStoresWhatPreUpdateChanges() {
        Book before = books.findByTitle("Emma");
        assertThat(before.getCreatedBy()).isEqualTo("librarian");
        transaction.executeWithoutResult(status -> books.findByTitle("Emma").setPages(1));
        Book after = books.findByTitle("Emma");
        assertThat(after.getModifiedAt()).isAfter(before.getModifiedAt());
        assertThat(after.getRevisions()).isEqualTo(1);
    }

    @Test
    void injectsListenersAndConverters() {
        assertThat(journal.entries).contains("Emma");
        assertThat(books.findByTitle("Emma").getIsbn()).isEqualTo("14143");
    }

    @Test
    void givesAnIdentityAsSoonAsAnEntityIsSaved() {
        transaction.executeWithoutResult(status -> {
            assertThat(authors.save(new Author("Mary Shelley", "London")).getId())
                    .isNotNull();
            Author austen = authors.findByFullName("Jane Austen");
            austen.write("Sanditon", Book.Genre.NOVEL, 271, null);
            assertThat(authors.save(austen).getBooks()).hasSize(3).allMatch(book -> book.getId() != null);
        });
    }

    @Test
    void readsTheIdOfALazyReferenceWithoutLoadingIt() {
        Author lazy = books.findByTitle("Emma").getAuthor();
        assertThat(lazy.getId()).isEqualTo(authors.findByFullName("Jane Austen").getId());
        assertThat(ClassUtils.getUserClass(lazy)).isEqualTo(Author.class);
        assertThatThrownBy(lazy::getFullName).isInstanceOf(PersistenceException.class);
    }

    @Test
    void deletesAndSavesAReferenceThatIsNotLoaded() {
        Long bronte = authors.findByFullName("Emily Bronte").getId();
        transaction.executeWithoutResult(status -> authors.save(authors.getReferenceById(bronte)));
        assertThat(authors.count()).isEqualTo(3);
        transaction.executeWithoutResult(status -> authors.delete(authors.getReferenceById(bronte)));
        assertThat(authors.existsById(bronte)).isFalse();
    }

    @Test
    void describesSuperclassesAndEmbeddables() {
        Metamodel model = manager.getMetamodel();
        assertThat(model.getManagedTypes())
                .<Class<?>>extracting(type -> type.getJavaType())
                .contains(Audited.class, Author.Address.class);
        assertThat(model.entity(Book.class).getAttribute("version").getJavaMember())
                .isInstanceOf(Field.class);
    }

    @Test
    void validatesBeans() {
        Author author = new Author("Nobody", "Nowhere");
        author.write("Blank", Book.Genre.ESSAY, 0, null);
        assertThatThrownBy(() -> authors.save(author)).isInstanceOf(ConstraintViolationException.class);
    }

    @Test
    void loadsLazilyBetweenTransactionsInAView(@Autowired EntityManagerFactory factory) {
        EntityManager view = factory.createEntityManager();
        TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(view));
        try (view) {
            Book emma = books.findAll().get(0);
            assertThat(emma.getAuthor().getBooks()).hasSize(2);
            emma.setPages(7);
            assertThat(books.save(emma)).isSameAs(emma);
        } finally {
            TransactionSynchronizationManager.unbindResource(factory);
        }
        assertThat(books.findByTitle("Emma").getPages()).isEqualTo(7);
    }

    @Test
    void bringsTheLibrariesThatCameWithHibernate() throws Exception {
        assertThat(jakarta.transaction.Transactional.class).isAnnotation();
        assertThat(JAXBContext.newInstance(String.class).createMarshaller()).isNotNull();
    }
}
