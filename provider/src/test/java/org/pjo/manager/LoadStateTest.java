package org.pjo.manager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import jakarta.persistence.Basic;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.PersistenceUtil;
import jakarta.persistence.Version;
import jakarta.persistence.spi.LoadState;
import jakarta.persistence.spi.ProviderUtil;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.PjoPersistenceProvider;
import org.pjo.enhancer.Enhanced;
import org.pjo.testing.Database;

class LoadStateTest {
    @RegisterExtension
    static final Database DB = new Database(Book.class);

    private final PersistenceUnitUtil unit = DB.factory().getPersistenceUnitUtil();
    private final PersistenceUtil anyProvider = Persistence.getPersistenceUtil();

    @Entity(name = "Book")
    public static class Book {
        @Id
        private long id = 1;

        @Version
        private int version;

        @Basic(fetch = FetchType.LAZY)
        private String text = "Call me Ishmael.";

        @ElementCollection
        private List<String> tags = new ArrayList<>(List.of("new"));

        public int getVersion() {
            return version;
        }
    }

    @BeforeEach
    void storeABook() {
        DB.persist(new Book());
    }

    @Test
    void aReferenceTellsItsIdAndClassWithoutLoading() {
        Book book = DB.manager().getReference(Book.class, 1L);
        assertThat(unit.getIdentifier(book)).isEqualTo(1L);
        assertThat(unit.getClass(book)).isEqualTo(Book.class);
        assertThat(unit.isLoaded(book)).isFalse();
        assertThat(anyProvider.isLoaded(book)).isFalse();
        unit.load(book);
        assertThat(unit.isLoaded(book)).isTrue();
        assertThat(anyProvider.isLoaded(book)).isTrue();
        assertThat(unit.getVersion(book)).isEqualTo(book.getVersion());
    }

    @Test
    void bothUtilitiesFollowACollection() {
        assertLoadsOnRequest(DB.manager().find(Book.class, 1L), "tags", true);
    }

    @Test
    void bothUtilitiesFollowALazyField() {
        Book book = DB.manager().find(Book.class, 1L);
        assertLoadsOnRequest(book, "text", book instanceof Enhanced);
    }

    private void assertLoadsOnRequest(Book book, String attribute, boolean lazy) {
        assertThat(unit.isLoaded(book, attribute)).isNotEqualTo(lazy);
        assertThat(anyProvider.isLoaded(book, attribute)).isNotEqualTo(lazy);
        unit.load(book, attribute);
        assertThat(unit.isLoaded(book, attribute)).isTrue();
        assertThat(anyProvider.isLoaded(book, attribute)).isTrue();
    }

    @Test
    void anObjectThatIsNotOursIsLeftToOtherProviders() {
        ProviderUtil ours = new PjoPersistenceProvider().getProviderUtil();
        assertThat(ours.isLoaded("text")).isEqualTo(LoadState.UNKNOWN);
        assertThat(ours.isLoadedWithReference("text", "value")).isEqualTo(LoadState.UNKNOWN);
        assertThatIllegalArgumentException().isThrownBy(() -> unit.getIdentifier("text"));
    }

    @Test
    void aMisspeltAttributeIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> unit.load(new Book(), "tgas"))
                .withMessageContaining("Did you mean 'tags'?");
    }
}
