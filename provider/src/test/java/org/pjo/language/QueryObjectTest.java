package org.pjo.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.TemporalType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Root;
import java.sql.Timestamp;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.query.QueryPlan;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

class QueryObjectTest {
    @RegisterExtension
    static final Database DB = new Database(Sample.class);

    private EntityManager manager;

    record Summary(long id, String name) {}

    @Entity(name = "Broken")
    @NamedQuery(name = "Broken.all", query = "select b.di from Broken b")
    static class Broken {
        @Id
        long id;
    }

    @BeforeEach
    void storeThreeSamples() {
        DB.persist(new Sample(1), new Sample(2), new Sample(3));
        manager = DB.manager();
    }

    private TypedQuery<Long> ids(String condition) {
        return manager.createQuery("select s.id from Sample s where " + condition + " order by s.id", Long.class);
    }

    @Test
    void aNumberOfAnyClassKeepsItsValue() {
        assertThat(ids("s.id = :p").setParameter("p", (short) 2).getResultList())
                .containsExactly(2L);
        assertThat(ids("s.id > :p").setParameter("p", 1.5).getResultList()).containsExactly(2L, 3L);
        assertThat(ids("s.id = :p").setParameter("p", 1.5).getResultList()).isEmpty();
        assertThat(ids("s.id * :p = 1").setParameter("p", 0.5).getResultList()).containsExactly(2L);
        assertThat(ids("s.number < ?1").setParameter(1, Long.MAX_VALUE).getResultList())
                .hasSize(3);
    }

    @Test
    void textStandsForWhatItSpells() {
        assertThat(ids("s.id = :p").setParameter("p", "2").getResultList()).containsExactly(2L);
        assertThat(ids("s.weekday = :p").setParameter("p", "MONDAY").getResultList())
                .hasSize(3);
        assertThatIllegalArgumentException().isThrownBy(() -> ids("s.id = :p").setParameter("p", "two"));
    }

    @Test
    void aValueOfTheWrongClassIsRefusedWhenItIsSet() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ids("s.name = :p").setParameter("p", 1))
                .withMessageContainingAll(":p", "java.lang.String", "java.lang.Integer");
        assertThatIllegalArgumentException().isThrownBy(() -> ids("s.id in :p").setParameter("p", List.of(1, true)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ids("s.id = :p").setParameter("p", List.of(1)))
                .withMessageContaining("Only a parameter of IN");
    }

    @Test
    void inTakesACollectionAnArrayOrOneValue() {
        assertThat(ids("s.id in :p").setParameter("p", Set.of(1, 3)).getResultList())
                .containsExactly(1L, 3L);
        assertThat(ids("s.id in (:p)").setParameter("p", new long[] {2, 9}).getResultList())
                .containsExactly(2L);
        assertThat(ids("s.id in (:p, 3)").setParameter("p", 1L).getResultList()).containsExactly(1L, 3L);
        assertThat(ids("s.id not in :p").setParameter("p", List.of()).getResultList())
                .hasSize(3);
        assertThat(ids(":p is null or s.id in :p").setParameter("p", null).getResultList())
                .hasSize(3);
        assertThat(ids(":p is null or s.id in :p")
                        .setParameter("p", List.of(2L))
                        .getResultList())
                .containsExactly(2L);
    }

    @Test
    @SuppressWarnings("deprecation")
    void aTemporalTypeKeepsOnlyItsPart() {
        Date evening = new Date(Timestamp.valueOf("2024-02-29 20:00:00").getTime());
        TypedQuery<Long> query = ids("s.moment > :p");

        assertThat(query.setParameter("p", evening, TemporalType.TIMESTAMP).getResultList())
                .isEmpty();
        assertThat(query.setParameter("p", evening, TemporalType.DATE).getResultList())
                .hasSize(3);
        assertThat(query.getParameterValue("p")).isSameAs(evening);
    }

    @Test
    void parametersDescribeThemselves() {
        TypedQuery<Long> query = ids("s.name = :name and s.id > :id");
        Parameter<String> name = query.getParameter("name", String.class);

        assertThat(query.getParameters()).extracting(Parameter::getName).containsExactlyInAnyOrder("name", "id");
        assertThat(query.isBound(name)).isFalse();
        assertThat(query.setParameter(name, null).isBound(name)).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> query.getParameter("name", Integer.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setParameter("nmae", ""))
                .withMessageContaining("Did you mean 'name'?");
        assertThatIllegalStateException().isThrownBy(query::getResultList).withMessageContaining(":id");
    }

    @Test
    void queriesOfOneTextShareNoArguments() {
        TypedQuery<Long> one = ids("s.id = :p").setParameter("p", 1);
        TypedQuery<Long> two = ids("s.id = :p").setParameter("p", 2);

        assertThat(List.of(one.getSingleResult(), two.getSingleResult())).containsExactly(1L, 2L);
    }

    @Test
    void aQueryOutlivesItsPlaceInTheCacheAndItsTables() {
        TypedQuery<Long> held = ids("s.id > 1");
        assertThat(held.getResultList()).hasSize(2);
        for (int i = 0; i < 2500; i++) {
            ids("s.id = " + i);
        }
        DB.factory().getSchemaManager().drop(true);
        DB.factory().getSchemaManager().create(true);
        DB.persist(new Sample(7));

        assertThat(held.getResultList()).containsExactly(7L);
        assertThat(ids("s.id > 1").getResultList()).containsExactly(7L);
    }

    @Test
    void onlySomeFailuresMarkTheTransaction() {
        manager.getTransaction().begin();

        assertThatThrownBy(ids("s.id = 9")::getSingleResult).isInstanceOf(NoResultException.class);
        assertThatThrownBy(ids("s.id < 9")::getSingleResultOrNull).isInstanceOf(NonUniqueResultException.class);
        assertThatIllegalStateException().isThrownBy(() -> ids("s.id = :p").getParameterValue("p"));
        assertThatIllegalArgumentException().isThrownBy(() -> ids("s.id = :p").setParameter("other", 1));
        assertThat(manager.getTransaction().getRollbackOnly()).isFalse();

        assertThatIllegalStateException().isThrownBy(ids("s.id = 9")::executeUpdate);
        assertThat(manager.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    void aSingleResultMayBeNullOrTheFirstOfAPage() {
        assertThat(manager.createQuery("select max(s.missing) from Sample s").getSingleResult())
                .isNull();
        assertThat(ids("s.id = 9").getSingleResultOrNull()).isNull();
        assertThat(ids("true").setFirstResult(1).setMaxResults(1).getSingleResult())
                .isEqualTo(2);
        assertThat(ids("true").setMaxResults(0).getResultList()).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> ids("true").setFirstResult(-1));
    }

    @Test
    void updatesAndLocksNeedATransaction() {
        Query delete = manager.createQuery("delete from Sample");

        assertThatThrownBy(delete::executeUpdate).isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(
                        manager.createQuery("from Sample").setLockMode(LockModeType.PESSIMISTIC_WRITE)::getResultList)
                .isInstanceOf(TransactionRequiredException.class);
        assertThatIllegalStateException().isThrownBy(delete::getResultList);
        assertThatIllegalStateException().isThrownBy(delete::getLockMode);
    }

    @Test
    void theFlushModeDecidesWhetherChangesAreSeen() {
        manager.getTransaction().begin();
        manager.find(Sample.class, 1L).number = 0;

        assertThat(ids("s.number = 0").setFlushMode(FlushModeType.COMMIT).getResultList())
                .isEmpty();
        assertThat(ids("s.number = 0").getResultList()).containsExactly(1L);
    }

    @Test
    void rowsTakeTheShapeOfTheResultClass() {
        String text = "select s.id as id, s.name from Sample s where s.id = 2";
        Tuple tuple = manager.createQuery(text, Tuple.class).getSingleResult();

        assertThat(tuple.get("id", long.class)).isEqualTo(2);
        assertThat(tuple.get(tuple.getElements().get(1))).isEqualTo("Banana");
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get(0, String.class));
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get("name"));
        assertThat(manager.createQuery(text, Object[].class).getSingleResult()).containsExactly(2L, "Banana");
        assertThat(manager.createQuery(text, Summary.class).getSingleResult()).isEqualTo(new Summary(2, "Banana"));
        assertThat((Object) manager.createQuery(text, Map.class).getSingleResult())
                .isEqualTo(Map.of("id", 2L, "1", "Banana"));
        assertThat(manager.createQuery("select count(s) from Sample s", Object[].class)
                        .getSingleResult())
                .containsExactly(3L);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createQuery("select count(s) from Sample s", Integer.class))
                .withMessageContaining("selects java.lang.Long");
    }

    @Test
    void aStreamOutsideATransactionOutlivesItsManager() {
        Stream<Long> stream = ids("true").getResultStream();
        manager.close();

        assertThat(stream).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aStreamKeepsItsArguments() {
        manager.getTransaction().begin();
        TypedQuery<Long> query = ids("s.id + 0 > :p").setParameter("p", 1);
        try (Stream<Long> stream = query.getResultStream()) {
            query.setParameter("p", 2);

            assertThat(stream.toList()).containsExactly(2L, 3L);
        }
    }

    @Test
    void aStreamThatOutlivesItsTransactionSaysSo() {
        manager.getTransaction().begin();
        Stream<Long> stream = ids("true").getResultStream();
        manager.getTransaction().commit();

        assertThatIllegalStateException().isThrownBy(stream::toList).withMessageContaining("transaction has ended");
    }

    @Test
    void changesToReadOnlyResultsAreNotStored() {
        DB.run(writer -> {
            writer.createQuery("from Sample where id = 1", Sample.class)
                    .setHint("org.hibernate.readOnly", "true")
                    .getSingleResult()
                    .number = 0;
            writer.find(Sample.class, 2L).number = 0;
        });

        assertThat(ids("s.number = 0").getResultList()).containsExactly(2L);
    }

    @Test
    void aTimeOutStopsTheQueryAndSparesTheTransaction() {
        DB.persist(LongStream.range(10, 300).mapToObj(Sample::new).toArray());
        manager.getTransaction().begin();
        Query endless = manager.createQuery(
                "select count(a) from Sample a, Sample b, Sample c, Sample d, Sample e where a.id + b.id + c.id + d.id + e.id < 0");

        assertThatThrownBy(endless.setTimeout(20)::getResultList).isInstanceOf(QueryTimeoutException.class);
        assertThat(manager.getTransaction().getRollbackOnly()).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> endless.setHint("javax.persistence.query.timeout", "soon"));
    }

    @Test
    void aNamedQueryKeepsItsSettingsButNotItsArguments() {
        TypedQuery<Sample> declared = manager.createNamedQuery("Sample.from", Sample.class);
        DB.factory().addNamedQuery("Sample.next", declared.setParameter("id", 1).setMaxResults(1));
        Query added = manager.createNamedQuery("Sample.next");

        assertThat(added.getTimeout()).isEqualTo(9000);
        assertThat(added.isBound(added.getParameter("id"))).isFalse();
        assertThat(added.setParameter("id", 2).getSingleResult()).isSameAs(manager.find(Sample.class, 2L));
        assertThat(manager.createNamedQuery("Sample.from").getMaxResults()).isEqualTo(Integer.MAX_VALUE);
        assertThatIllegalArgumentException().isThrownBy(() -> manager.createNamedQuery("Sample.from", String.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createNamedQuery("Sample.form"))
                .withMessageContaining("Sample.from");
    }

    @Test
    void referencesFindNamedQueriesByResultClass() {
        var references = DB.factory().getNamedQueries(CharSequence.class);

        assertThat(references).containsOnlyKeys("Sample.names");
        assertThat(manager.createQuery(references.get("Sample.names")).getResultList())
                .containsOnly("Banana");
    }

    @Test
    void aBrokenNamedQueryStopsTheStart() {
        assertThatThrownBy(() -> Units.open(Broken.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Broken.all", "'di'");
    }

    @Test
    void criteriaQueriesOfOneShapeKeepTheirOwnValuesAndParameters() {
        CriteriaBuilder builder = manager.getCriteriaBuilder();
        for (long low = 1; low <= 2; low++) {
            CriteriaQuery<Tuple> criteria = builder.createTupleQuery();
            Root<Sample> sample = criteria.from(Sample.class);
            ParameterExpression<Long> high = builder.parameter(Long.class);
            criteria.select(builder.tuple(sample.get("id").alias("id")))
                    .where(builder.ge(sample.get("id"), low), builder.le(sample.get("id"), high));
            TypedQuery<Tuple> query = manager.createQuery(criteria).setParameter(high, low);

            assertThat(query.getParameters()).containsExactly(high);
            assertThat(query.getSingleResult().get("id")).isEqualTo(low);
        }
    }

    @Test
    void aQueryShowsItsPlan() {
        String byId = ids("s.id = :p").unwrap(QueryPlan.class).describe();

        assertThat(byId)
                .contains("Sample")
                .isNotEqualTo(ids("s.number = :p").unwrap(QueryPlan.class).describe());
        assertThatThrownBy(() -> ids("true").unwrap(String.class)).isInstanceOf(PersistenceException.class);
    }
}
