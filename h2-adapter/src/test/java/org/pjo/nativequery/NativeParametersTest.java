package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import jakarta.persistence.Parameter;
import jakarta.persistence.Query;
import jakarta.persistence.TemporalType;
import java.time.DayOfWeek;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.nativequery.Shop.Code;
import org.pjo.nativequery.Shop.Customer;
import org.pjo.nativequery.Shop.Tier;

class NativeParametersTest extends InShop {
    @Test
    void findsParametersOnlyInCode() {
        Query query = sql("""
                select ':a?' "b:c?", $$:d$$, 1::bigint /* :e /* ? */ :f */ -- :g?
                from {h-schema}customer where id = :id or name = :name or id = :id""");
        assertThat(query.getParameters()).extracting(Parameter::getName).containsExactly("id", "name");
        assertThat(query.setParameter("id", 1).setParameter("name", null).getSingleResult())
                .isEqualTo(new Object[] {":a?", ":d", 1L});
    }

    @Test
    void numbersPlainMarkersAndReusesNumberedOnes() {
        Query plain = sql("select id from customer where id > ? and id < ?");
        assertThat(plain.getParameters()).extracting(Parameter::getPosition).containsExactly(1, 2);
        assertThat(rows(plain.setParameter(1, 1).setParameter(2, 3))).containsExactly(2L);
        assertThat(rows(sql("select id from customer where id in (?2, ?1, ?2) order by id")
                        .setParameter(1, 1)
                        .setParameter(2, 3)))
                .containsExactly(1L, 3L);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sql("select ?, :a"))
                .withMessageContaining("mixes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id in (:ids)", "id in :ids", "id = any(:ids)", "id in ( :ids ) and id in (:ids)"})
    void spreadsACollection(String condition) {
        Query query = sql("select id from customer where " + condition + " order by id");
        assertThat(rows(query.setParameter("ids", List.of(3, 1)))).containsExactly(1L, 3L);
        assertThat(rows(query.setParameter("ids", Set.of()))).isEmpty();
    }

    @Test
    void spreadsAnArrayOrOneValueAfterIn() {
        Query query = sql("select id from customer where id not in :ids order by id");
        assertThat(rows(query.setParameter("ids", new long[] {1, 2}))).containsExactly(3L);
        assertThat(rows(query.setParameter("ids", 2))).containsExactly(1L, 3L);
        assertThat(rows(query.setParameter("ids", List.of()))).hasSize(3);
    }

    @Test
    void sendsValuesAsTheMappingStoresThem() {
        assertThat(rows(sql("select id from customer where tier = ?1 and code = ?2 and joined = ?3")
                        .setParameter(1, Tier.GOLD)
                        .setParameter(2, new Code("Cy"))
                        .setParameter(3, java.sql.Date.valueOf("2020-01-03"))))
                .containsExactly(3L);
        assertThat(rows(sql("select id from purchase where buyer_id = ?")
                        .setParameter(1, manager.getReference(Customer.class, 2L))))
                .containsExactly(12L);
    }

    @Test
    @SuppressWarnings("deprecation")
    void keepsThePartOfADateThatIsAskedFor() {
        Calendar noon = new GregorianCalendar(2020, Calendar.JANUARY, 2, 12, 0);
        Query query = sql("select id from customer where joined = :day").setParameter("day", noon, TemporalType.DATE);
        assertThat(rows(query)).containsExactly(2L);
        assertThat(query.getParameterValue("day")).isSameAs(noon);
    }

    @Test
    void textStaysText() {
        assertThat(rows(sql("select id from customer where name in (:names)")
                        .setParameter("names", List.of("x') or ('1' = '1", "Bob"))))
                .containsExactly(2L);
    }

    @Test
    void namesAnUnknownOrUnboundParameter() {
        manager.getTransaction().begin();
        Query query = sql("select id from customer where name = :name");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setParameter("nmae", "x"))
                .withMessageContaining("Did you mean 'name'");
        assertThat(manager.getTransaction().getRollbackOnly()).isFalse();
        assertThatIllegalStateException().isThrownBy(query::getResultList).withMessageContaining(":name has no value");
    }

    @Test
    void aNameMayHaveDots() {
        assertThat(rows(sql("select id from customer where id = :filter.id").setParameter("filter.id", 2)))
                .containsExactly(2L);
    }

    @Test
    void anEnumThatTheUnitDoesNotStoreFitsTheColumnBesideIt() {
        manager.getTransaction().begin();
        sql("create table days (name varchar(9), number int) as values ('FRIDAY', 4)")
                .executeUpdate();
        assertThat(rows(sql("select cast(:day as int) from days where name = :day and number = :day")
                        .setParameter("day", DayOfWeek.FRIDAY)))
                .containsExactly(4);
    }
}
