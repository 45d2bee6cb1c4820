package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.MappedSuperclassType;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.Type;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Book;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Item;
import org.pjo.criteria.Shop.Place;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.criteria.Shop.Stored;
import org.pjo.criteria.Shop_.Client_;
import org.pjo.testing.Units;

class MetamodelTest extends ShopTestBase {
    record SeatKey(String hall, int number) {}

    @Entity
    @IdClass(SeatKey.class)
    static class Seat {
        private String hall;
        private int number;

        @Id
        public String getHall() {
            return hall;
        }

        public void setHall(String hall) {
            this.hall = hall;
        }

        @Id
        public int getNumber() {
            return number;
        }

        public void setNumber(int number) {
            this.number = number;
        }
    }

    @Test
    void listsEveryKindOfManagedType() {
        Metamodel model = em.getMetamodel();

        assertThat(model.getEntities())
                .extracting(EntityType::getName)
                .containsExactlyInAnyOrder("Client", "Purchase", "Item", "Book", "Tool");
        assertThat(model.getEmbeddables()).containsExactly(model.embeddable(Place.class));
        assertThat(model.getManagedTypes()).hasSize(7);
        assertThat(model.managedType(Stored.class)).isInstanceOf(MappedSuperclassType.class);
        assertThat(model.entity("Book").getSupertype()).isSameAs(model.entity(Item.class));
        assertThat(model.entity(Item.class).getSupertype()).isSameAs(model.managedType(Stored.class));
        assertThatIllegalArgumentException().isThrownBy(() -> model.entity(Place.class));
        assertThatIllegalArgumentException().isThrownBy(() -> model.embeddable(Client.class));
        assertThatIllegalArgumentException().isThrownBy(() -> model.managedType(String.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.entity("Clint"))
                .withMessageContaining("'Client'");
    }

    @Test
    void tellsDeclaredAttributesFromInheritedOnes() {
        EntityType<Book> book = em.getMetamodel().entity(Book.class);

        assertThat(book.getDeclaredAttributes())
                .extracting(Attribute::getName)
                .containsExactlyInAnyOrder("pages", "topics");
        assertThat(book.getSingularAttributes())
                .extracting(Attribute::getName)
                .containsExactlyInAnyOrder("id", "version", "stock", "pages");
        assertThat(book.getAttribute("stock")).isSameAs(book.getSupertype().getDeclaredAttribute("stock"));
        assertThat(book.getVersion(Object.class).getDeclaringType().getJavaType())
                .isEqualTo(Stored.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> book.getDeclaredAttribute("stock"))
                .withMessageContaining("inherits");
        assertThatIllegalArgumentException().isThrownBy(() -> book.getDeclaredId(String.class));
    }

    @Test
    void resolvesAGenericIdForEachEntity() throws Exception {
        Metamodel model = em.getMetamodel();

        assertThat(model.entity(Client.class).getIdType().getJavaType()).isEqualTo(Long.class);
        assertThat(model.entity(Book.class).getId(String.class).getJavaMember())
                .isEqualTo(Stored.class.getDeclaredField("id"));
        assertThat(model.managedType(Stored.class).getAttribute("id").getJavaType())
                .isEqualTo(Object.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.entity(Client.class).getId(String.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.entity(Client.class).getIdClassAttributes());
    }

    @Test
    void looksAttributesUpByKindAndType() {
        Metamodel model = em.getMetamodel();
        EntityType<Client> client = model.entity(Client.class);
        MapAttribute<?, Item, Integer> returned =
                model.entity(Purchase.class).getMap("returned", Item.class, Integer.class);

        assertThat(client.getSingularAttribute("active", Boolean.class).isOptional())
                .isFalse();
        assertThat(client.getSingularAttribute("age").isOptional()).isTrue();
        assertThat(client.getSingularAttribute("home").getType()).isSameAs(model.embeddable(Place.class));
        assertThat(client.getCollection("purchases", Purchase.class).getPersistentAttributeType())
                .isEqualTo(PersistentAttributeType.ONE_TO_MANY);
        assertThat(client.getDeclaredSet("tags", String.class).isAssociation()).isFalse();
        assertThat(returned.getKeyType()).isSameAs(model.entity(Item.class));
        assertThat(returned.getElementType().getPersistenceType()).isEqualTo(Type.PersistenceType.BASIC);
        assertThatIllegalArgumentException().isThrownBy(() -> client.getList("tags"));
        assertThatIllegalArgumentException().isThrownBy(() -> client.getSet("tags", Integer.class));
        assertThatIllegalArgumentException().isThrownBy(() -> client.getMap("phones", Integer.class, String.class));
        assertThatIllegalArgumentException().isThrownBy(() -> client.getSingularAttribute("tags"));
    }

    @Test
    void describesAnIdClassUnderPropertyAccess() throws Exception {
        try (EntityManagerFactory factory = Units.open(Seat.class)) {
            EntityType<Seat> seat = factory.getMetamodel().entity(Seat.class);

            assertThat(seat.hasSingleIdAttribute()).isFalse();
            assertThat(seat.hasVersionAttribute()).isFalse();
            assertThat(seat.getIdType().getJavaType()).isEqualTo(SeatKey.class);
            assertThat(seat.getIdClassAttributes())
                    .extracting(Attribute::getName)
                    .containsExactlyInAnyOrder("hall", "number");
            assertThat(seat.getAttribute("hall").getJavaMember()).isEqualTo(Seat.class.getMethod("getHall"));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> seat.getId(String.class))
                    .withMessageContaining("id class");
        }
    }

    @Test
    void fillsStaticMetamodelClasses() {
        assertThat(Client_.class_).isSameAs(em.getMetamodel().entity(Client.class));
        assertThat(Client_._Client_purchases.getName()).isEqualTo("Client.purchases");
        assertThat(em.createQuery(Client_._Client_all_).getResultList()).hasSize(3);
        assertThat(values(Client.class, c -> c.get(Client_.id))).containsExactly(1L, 2L, 3L);
        assertThat(clients(c -> cb.equal(c.join(Client_.phones).key(), "work"))).containsExactly("Ann");
        assertThat(clients(c -> cb.and(
                        cb.isNotEmpty(c.get(Client_.purchases)),
                        c.get(Client_.name).notEqualTo("Ann"))))
                .containsExactly("Bob");
    }
}
