package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ValidationMode;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pjo.testing.Units;

class ValidationEventTest {
    @Entity
    static class Member {
        @Id
        @GeneratedValue
        Long id;

        @Size(max = 3)
        String name;

        Member() {}

        Member(String name) {
            this.name = name;
        }
    }

    @Test
    void noInvalidValueIsStoredWheneverItIsSet() {
        try (EntityManagerFactory factory = Units.configure(Member.class)
                .validationMode(ValidationMode.CALLBACK)
                .createEntityManagerFactory()) {
            assertThatThrownBy(() -> factory.runInTransaction(em -> em.persist(new Member("long"))))
                    .isInstanceOf(ConstraintViolationException.class);
            assertThatThrownBy(() -> factory.runInTransaction(em -> em.merge(new Member("ok")).name = "long"))
                    .hasCauseInstanceOf(ConstraintViolationException.class);
            Long id = factory.callInTransaction(em -> em.merge(new Member("ok"))).id;
            assertThatThrownBy(() -> factory.runInTransaction(em -> em.find(Member.class, id).name = "long"))
                    .hasCauseInstanceOf(ConstraintViolationException.class);
            List<String> names = factory.callInTransaction(em ->
                    em.createQuery("select m.name from Member m", String.class).getResultList());
            assertThat(names).containsExactly("ok");
        }
    }
}
