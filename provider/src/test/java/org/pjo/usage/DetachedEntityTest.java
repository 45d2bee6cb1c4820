package org.pjo.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.EntityManager;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;
import org.pjo.usage.Blog.Author;
import org.pjo.usage.Blog.Post;
import org.pjo.usage.Blog.Remark;

/** Entities that travel as JSON or as serialised objects, and come back to be merged. */
class DetachedEntityTest {
    @RegisterExtension
    static final Database DB = Blog.database();

    private static final ObjectMapper JSON = new ObjectMapper();

    private Long id;

    @BeforeEach
    void fill() {
        id = Blog.fill(DB).getId();
    }

    @SuppressWarnings("unchecked")
    private static <T> T serialised(T object) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    private Post touched() {
        return DB.call(em -> {
            Post post = em.find(Post.class, id);
            assertThat(post.getAuthor().getName()).isEqualTo("Ann");
            assertThat(post.getRemarks()).hasSize(2);
            assertThat(post.getVotes()).hasSize(1);
            return post;
        });
    }

    private List<String> remarks() {
        return DB.manager().find(Post.class, id).getRemarks().stream()
                .map(Remark::getText)
                .toList();
    }

    @Test
    void aLoadedGraphSurvivesSerialisationAndMerges() throws Exception {
        Post copy = serialised(touched());
        assertThat(copy.getAuthor().getName()).isEqualTo("Ann");
        assertThat(copy.getRemarks().get(0).getPost()).isSameAs(copy);

        copy.getRemarks().remove(0);
        copy.remark("late");
        copy.getVotes().put("down", 1);
        DB.run(em -> em.merge(copy));
        assertThat(remarks()).containsExactly("long", "late");
        assertThat(DB.manager().find(Post.class, id).getVotes()).isEqualTo(Map.of("up", 3, "down", 1));
    }

    @Test
    void whatWasNeverLoadedIsNotLostByAMerge() throws Exception {
        Post copy = serialised(serialised(DB.call(em -> em.find(Post.class, id))));
        assertThat(Persistence.getPersistenceUtil().isLoaded(copy, "remarks")).isFalse();
        assertThat(copy.getAuthor().getId()).isNotNull();

        copy.setTitle("Changed");
        DB.run(em -> em.merge(copy));
        Post stored = DB.manager().find(Post.class, id);
        assertThat(stored.getTitle()).isEqualTo("Changed");
        assertThat(stored.getAuthor().getName()).isEqualTo("Ann");
        assertThat(stored.getVotes()).hasSize(1);
        assertThat(remarks()).hasSize(2);
    }

    @Test
    void mergingAReferenceThatWasNeverLoadedChangesNothing() throws Exception {
        Author copy = serialised(DB.call(em -> em.find(Post.class, id).getAuthor()));
        DB.run(em -> em.merge(copy));

        assertThat(DB.manager().find(Post.class, id).getAuthor().getName()).isEqualTo("Ann");
    }

    @Test
    void readingWhatWasNeverLoadedNamesIt() throws Exception {
        Post detached = DB.call(em -> em.find(Post.class, id));

        for (Post post : List.of(detached, serialised(detached))) {
            assertThatThrownBy(() -> post.getRemarks().size())
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("remarks");
            assertThatThrownBy(() -> post.getAuthor().getName())
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("Author");
        }
    }

    @Test
    void serialisingAManagedEntityLeavesItManaged() throws Exception {
        EntityManager em = DB.manager();
        Post post = em.find(Post.class, id);

        assertThat(em.contains(serialised(post))).isFalse();
        assertThat(post.getRemarks()).hasSize(2);
        assertThat(post.getAuthor().getName()).isEqualTo("Ann");
    }

    @Test
    void jsonHasOnlyTheApplicationsProperties() {
        for (Post post : List.of(touched(), DB.manager().getReference(Post.class, id))) {
            JsonNode json = JSON.valueToTree(post);

            assertThat(json.fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrder("id", "version", "title", "author", "remarks", "votes");
            assertThat(json.get("author").fieldNames()).toIterable().containsExactlyInAnyOrder("id", "name");
            assertThat(json.at("/author/name").asText()).isEqualTo("Ann");
            assertThat(json.at("/remarks/1/text").asText()).isEqualTo("long");
            assertThat(json.at("/votes/up").asInt()).isEqualTo(3);
        }
    }

    @Test
    void anEntityReadFromJsonMergesOnce() throws Exception {
        String json = JSON.writeValueAsString(touched()).replace("nice", "kind").replace("First", "Edited");
        Post edited = JSON.readValue(json, Post.class);
        DB.run(em -> em.merge(edited));

        assertThat(remarks()).containsExactly("kind", "long");
        assertThatThrownBy(() -> DB.run(em -> em.merge(edited))).isInstanceOf(OptimisticLockException.class);
    }

    @Test
    void jsonCanPatchAManagedEntity() throws Exception {
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        JSON.readerForUpdating(em.find(Post.class, id)).readValue("{\"title\":\"Patched\",\"votes\":{\"down\":2}}");
        em.getTransaction().commit();
        Post stored = DB.manager().find(Post.class, id);

        assertThat(stored.getTitle()).isEqualTo("Patched");
        assertThat(stored.getVotes()).isEqualTo(Map.of("down", 2));
    }
}
