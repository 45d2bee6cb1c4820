package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.AttributeNode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedSubgraph;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Book;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Item;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.testing.Units;

class EntityGraphTest extends ShopTestBase {
    private static final String LOAD = "jakarta.persistence.loadgraph";
    private static final String FETCH = "jakarta.persistence.fetchgraph";

    @Entity
    @NamedEntityGraph(name = "typo", attributeNodes = @NamedAttributeNode("nmae"))
    static class Misspelt {
        @Id
        long id;

        String name;
    }

    @Entity
    @NamedEntityGraph(
            attributeNodes = @NamedAttributeNode(value = "parent", subgraph = "up"),
            subgraphs =
                    @NamedSubgraph(
                            name = "up",
                            attributeNodes = @NamedAttributeNode(value = "parent", subgraph = "up")))
    static class Endless {
        @Id
        long id;

        @ManyToOne
        Endless parent;
    }

    private boolean loaded(Object entity, String attribute) {
        return DB.factory().getPersistenceUnitUtil().isLoaded(entity, attribute);
    }

    @Test
    void findLoadsANamedGraph() {
        Client ann = em.find(Client.class, 1L, Map.of(LOAD, em.getEntityGraph("Client.purchases")));
        em.close();

        assertThat(ann.purchases).extracting(purchase -> purchase.items.size()).containsExactlyInAnyOrder(2, 1);
        assertThat(loaded(ann, "tags")).isFalse();
    }

    @Test
    void aQueryLoadsElementAndKeySubgraphsOfSubclasses() {
        EntityGraph<Purchase> graph = em.createEntityGraph(Purchase.class);
        graph.addSubgraph("client").addAttributeNodes("tags");
        graph.addKeySubgraph("returned", Book.class).addAttributeNodes("topics");
        List<Purchase> purchases = em.createQuery("select p from Purchase p order by p.id", Purchase.class)
                .setHint(FETCH, graph)
                .getResultList();
        em.close();

        assertThat(purchases).hasSize(4);
        assertThat(loaded(purchases.get(0).client, "tags")).isTrue();
        assertThat(((Book) purchases.get(0).returned.keySet().iterator().next()).topics)
                .containsExactly("maps");
        assertThat(loaded(purchases.get(0), "items")).isFalse();
    }

    @Test
    void aSubclassSubgraphAppliesToItsInstances() {
        @SuppressWarnings("unchecked")
        EntityGraph<Item> graph = (EntityGraph<Item>) em.getEntityGraph("Item");
        Item atlas = em.find(graph, "atlas");
        Item saw = em.find(graph, "saw");
        em.close();

        assertThat(graph.getAttributeNodes()).hasSize(3);
        assertThat(((Book) atlas).topics).containsExactly("maps");
        assertThat(saw.stock).isEqualTo(7);
    }

    @Test
    void aNamedGraphIsFixedAndItsCopyIsNot() {
        EntityGraph<?> named = em.getEntityGraph("Client.purchases");
        Subgraph<?> namedBranch =
                named.getAttributeNode("purchases").getSubgraphs().get(Purchase.class);
        EntityGraph<?> copy = em.createEntityGraph("Client.purchases");
        copy.addElementSubgraph("purchases").addAttributeNodes("gift");

        assertThatIllegalStateException().isThrownBy(() -> named.addAttributeNodes("tags"));
        assertThatIllegalStateException().isThrownBy(() -> namedBranch.addSubgraph("gift"));
        assertThat(namedBranch.hasAttributeNode("gift")).isFalse();
        assertThat(copy.addSubgraph("purchases").getAttributeNodes())
                .extracting(AttributeNode::getAttributeName)
                .containsExactly("items", "gift");
        assertThat(em.createEntityGraph("absent")).isNull();
        assertThatIllegalArgumentException().isThrownBy(() -> em.getEntityGraph("absent"));
    }

    @Test
    void namingAGraphTakesACopy() {
        EntityGraph<Book> graph = em.createEntityGraph(Book.class);
        graph.addAttributeNode("pages");
        DB.factory().addNamedEntityGraph("pages", graph);
        graph.addAttributeNode("topics");

        assertThat(graph.getName()).isNull();
        assertThat(em.getEntityGraph("pages").getAttributeNodes()).hasSize(1);
        assertThat(em.getEntityGraphs(Book.class))
                .extracting(EntityGraph::getName)
                .containsExactly("Item", "pages");
        assertThat(em.getEntityGraphs(Item.class))
                .extracting(EntityGraph::getName)
                .containsExactly("Item");
        assertThat(DB.factory().getNamedEntityGraphs(Item.class)).containsOnlyKeys("Item", "pages");
    }

    @Test
    void addsAndRemovesNodes() {
        EntityGraph<Client> graph = em.createEntityGraph(Client.class);
        graph.addAttributeNodes("name", "tags", "phones", "purchases");

        assertThat(graph.addAttributeNode("name")).isSameAs(graph.getAttributeNode("name"));
        graph.removeAttributeNode("name");
        graph.removeAttributeNodes(PersistentAttributeType.ELEMENT_COLLECTION);
        assertThat(graph.getAttributeNodes())
                .extracting(AttributeNode::getAttributeName)
                .containsExactly("purchases");
        assertThatThrownBy(() -> graph.getAttributeNode("name")).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void aRefusedChangeLeavesNothingBehind() {
        EntityGraph<Client> graph = em.createEntityGraph(Client.class);

        assertThatIllegalArgumentException().isThrownBy(() -> graph.addAttributeNodes("age", "nmae"));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addSubgraph("name"));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addKeySubgraph("phones"));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addElementSubgraph("home"));
        assertThatIllegalArgumentException().isThrownBy(() -> graph.addSubgraph("purchases", Book.class));
        assertThat(graph.getAttributeNodes()).isEmpty();
    }

    @Test
    void aBadNamedGraphFailsAtStartUp() {
        assertThatThrownBy(() -> Units.open(Misspelt.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("'typo'", "Did you mean 'name'?");
        assertThatThrownBy(() -> Units.open(Endless.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("contains itself");
    }
}
