package org.pjo.usage;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;
import org.pjo.usage.Blog.Author;
import org.pjo.usage.Blog.Post;
import org.pjo.usage.Blog.Remark;

/** What the specification does not promise, and applications that grew up on Hibernate rely on. */
class HibernateHabitsTest {
    @RegisterExtension
    static final Database DB = Blog.database();

    private Long id;

    @BeforeEach
    void fill() {
        id = Blog.fill(DB).getId();
    }

    private static List<String> titles(String rest, Object... parameters) {
        TypedQuery<Post> query = DB.manager().createQuery("from Post p " + rest, Post.class);
        for (int i = 0; i < parameters.length; i++) {
            query.setParameter(i + 1, parameters[i]);
        }
        return query.getResultStream().map(Post::getTitle).toList();
    }

    @Test
    void anIdentityIdIsSetAsPersistReturns() {
        DB.run(em -> {
            Post post = new Post();
            Remark remark = post.remark("early");
            em.persist(post);

            assertThat(post.getId()).isGreaterThan(id);
            assertThat(remark.getId()).isNotNull();
            assertThat(post.getVersion()).isZero();
        });
    }

    @Test
    void mergingAManagedParentGivesANewChildItsId() {
        DB.run(em -> {
            Post post = em.find(Post.class, id);
            post.remark("late");

            assertThat(em.merge(post)).isSameAs(post);
            assertThat(post.getRemarks().get(2).getId()).isNotNull();
        });

        assertThat(DB.manager().find(Post.class, id).getRemarks()).hasSize(3);
    }

    @Test
    void theIdOfALazyTargetIsReadWithoutLoadingIt() {
        Author author = DB.manager().find(Post.class, id).getAuthor();

        assertThat(author.getId()).isNotNull();
        assertThat(DB.factory().getPersistenceUnitUtil().isLoaded(author)).isFalse();
        assertThat(author.getName()).isEqualTo("Ann");
    }

    @Test
    void oneManagerLoadsLazilyBetweenTransactions() {
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        Post post = em.find(Post.class, id);
        em.getTransaction().commit();
        assertThat(post.getRemarks()).hasSize(2);

        post.getAuthor().setName("Anne");
        em.getTransaction().begin();
        em.getTransaction().commit();
        assertThat(DB.manager().find(Post.class, id).getAuthor().getName()).isEqualTo("Anne");
    }

    @Test
    void aDetachedTargetCanBeAssignedWithoutAMerge() {
        Author detached = DB.call(em -> em.find(Post.class, id).getAuthor());
        DB.run(em -> {
            Post post = new Post();
            post.setTitle("Third");
            post.setAuthor(detached);
            em.persist(post);
        });

        assertThat(titles("where p.author = ?1", detached)).containsExactly("First", "Third");
    }

    @Test
    void removingAReferenceCascades() {
        DB.run(em -> em.remove(em.getReference(Post.class, id)));

        assertThat(titles("")).containsExactly("Second");
        assertThat(DB.manager().createQuery("select count(*) from Remark").getSingleResult())
                .isEqualTo(0L);
    }

    @Test
    void clearingAndRefillingKeepsTheElementsThatStay() {
        DB.run(em -> {
            List<Remark> remarks = em.find(Post.class, id).getRemarks();
            Remark kept = remarks.get(1);
            remarks.clear();
            remarks.add(kept);
        });

        assertThat(DB.manager()
                        .createQuery("select text from Remark", String.class)
                        .getResultList())
                .containsExactly("long");
    }

    @Test
    void aJoinFetchTakesAnAliasAndGivesEachRootOnce() {
        assertThat(titles("left join fetch p.remarks r left join fetch p.author order by p.id, r.text"))
                .containsExactly("First", "Second");

        List<Post> page = DB.call(em -> em.createQuery("from Post p left join fetch p.remarks", Post.class)
                .setMaxResults(1)
                .getResultList());
        assertThat(page)
                .singleElement()
                .satisfies(post -> assertThat(post.getRemarks()).hasSize(2));
    }

    @Test
    void queriesUseHibernatesShorthands() {
        assertThat(titles("where status = 'LIVE'")).containsExactly("First");
        assertThat(titles("where title != 'First'")).containsExactly("Second");
        assertThat(titles("where year(p.day) = 2024")).containsExactly("First");
        assertThat(titles("order by p.title desc limit 1")).containsExactly("Second");
        assertThat(titles("order by p.day desc nulls first")).containsExactly("Second", "First");
        assertThat(titles("where p.author.id is null")).containsExactly("Second");
        assertThat(titles("where 1 = 0")).isEmpty();
        assertThat(DB.manager()
                        .createQuery("select count(p) > 0 from Post p", Boolean.class)
                        .getSingleResult())
                .isTrue();
    }

    @Test
    void parametersAreOptionalListedAndConverted() {
        assertThat(titles("where ?1 is null or p.title = ?1", (Object) null)).hasSize(2);
        assertThat(titles("where ?1 is null or lower(p.title) like lower(concat('%', ?1, '%'))", "SEC"))
                .containsExactly("Second");
        assertThat(titles("where p.id in (?1)", List.of(id))).containsExactly("First");
        assertThat(titles("where p.id in ?1", List.of())).isEmpty();
        assertThat(titles("where p.id = ?1", id.intValue())).containsExactly("First");
        assertThat(titles("where p.title like ?1 escape '\\'", "F\\_%")).isEmpty();
    }

    @Test
    void resultsOutliveTheirManager() {
        EntityManager em = DB.manager();
        List<Tuple> rows = em.createQuery("select p.title as title, p as post from Post p", Tuple.class)
                .getResultList();
        em.close();

        assertThat(rows).extracting(row -> row.get("title")).containsExactly("First", "Second");
        assertThat(rows.get(0).get("post", Post.class).getTitle()).isEqualTo("First");
    }
}
