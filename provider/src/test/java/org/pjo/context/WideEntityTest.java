package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;

/** Classes on both sides of the 64 attributes that a flush keeps as bits, each with more than one decoder. */
class WideEntityTest {
    @RegisterExtension
    static final Database DB = new Database(Fields.class, Full.class, Overfull.class);

    @MappedSuperclass
    static class Fields {
        @Id
        int id;

        int a1,
                a2,
                a3,
                a4,
                a5,
                a6,
                a7,
                a8,
                a9,
                a10,
                a11,
                a12,
                a13,
                a14,
                a15,
                a16,
                a17,
                a18,
                a19,
                a20,
                a21,
                a22,
                a23,
                a24,
                a25,
                a26,
                a27,
                a28,
                a29,
                a30,
                a31,
                a32,
                a33,
                a34,
                a35,
                a36,
                a37,
                a38,
                a39,
                a40,
                a41,
                a42,
                a43,
                a44,
                a45,
                a46,
                a47,
                a48,
                a49,
                a50,
                a51,
                a52,
                a53,
                a54,
                a55,
                a56,
                a57,
                a58,
                a59,
                a60,
                a61,
                a62,
                a63;
    }

    @Entity
    static class Full extends Fields {}

    @Entity
    static class Overfull extends Fields {
        int more;
    }

    @ParameterizedTest
    @ValueSource(classes = {Full.class, Overfull.class})
    void aChangeToAnyOneFieldIsWritten(Class<?> type) throws ReflectiveOperationException {
        List<Field> fields = new ArrayList<>(List.of(Fields.class.getDeclaredFields()));
        fields.addAll(List.of(type.getDeclaredFields()));
        fields.removeIf(field -> field.getType() != int.class || field.getName().equals("id"));
        assertThat(fields).hasSize(type == Full.class ? 63 : 64);
        Object entity = type.getDeclaredConstructor().newInstance();
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        em.persist(entity);
        em.getTransaction().commit();
        for (int i = 0; i < fields.size(); i++) {
            em.getTransaction().begin();
            fields.get(i).setInt(entity, i + 1);
            em.getTransaction().commit();
            assertThat(DB.manager().find(type, 0)).usingRecursiveComparison().isEqualTo(entity);
        }
    }
}
