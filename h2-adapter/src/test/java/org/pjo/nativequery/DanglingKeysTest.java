package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Query;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pjo.query.QueryPlan;

/** SQL can turn a foreign key's checks off, so JPQL may not take a match for granted. */
class DanglingKeysTest extends InShop {
    @Test
    void aSortedPageIsFullThoughItsFirstCandidatesHaveNoMatch() {
        run("insert into customer (id, name, version) select x, 'c' || x, 0 from system_range(100, 2099)");
        run("set referential_integrity false");
        try {
            run("insert into purchase (id, total, buyer_id)"
                    + " select x, x, case when mod(x, 3) = 0 then x else -x end from system_range(100, 199)");
        } finally {
            run("set referential_integrity true");
        }
        Query page = manager.createQuery("select c.name from Purchase p join p.buyer c order by p.total desc")
                .setFirstResult(1)
                .setMaxResults(3);
        assertThat(page.unwrap(QueryPlan.class).describe()).contains("for each candidate");
        assertThat(rows(page)).isEqualTo(List.of("c195", "c192", "c189"));
    }

    private void run(String statement) {
        factory.runInTransaction(other -> other.createNativeQuery(statement).executeUpdate());
    }
}
