package org.pjo.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.testing.Database;

class ExpressionTest {
    @RegisterExtension
    static final Database DB = new Database(Sample.class);

    private EntityManager manager;

    @BeforeEach
    void storeOneSample() {
        DB.persist(new Sample(1));
        manager = DB.manager();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "expressions.csv", delimiterString = "==>", quoteCharacter = '~')
    void anExpressionHasItsClassAndValue(String expression, String type, String expected) {
        String text = "select " + expression + " from Sample s";
        switch (type) {
            case "invalid" ->
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> manager.createQuery(text))
                        .withMessageContainingAll(expected, text, "^");
            case "fails" ->
                assertThatThrownBy(manager.createQuery(text)::getResultList)
                        .isInstanceOf(PersistenceException.class)
                        .hasMessageContaining(expected);
            default -> {
                Object value = manager.createQuery(text).getSingleResult();
                assertThat((value == null ? null : value.getClass().getSimpleName()) + " " + value)
                        .isEqualTo(type + " " + expected);
            }
        }
    }

    @Test
    void tenThousandAlternativesWork() {
        String terms = LongStream.range(0, 10_000)
                .mapToObj(i -> "s.id = " + (10_000 - i))
                .collect(Collectors.joining(" or "));

        assertThat(manager.createQuery("from Sample s where " + terms, Object.class)
                        .getResultList())
                .hasSize(1);
    }

    @Test
    void aHundredThousandValuesOfInWork() {
        String values = LongStream.range(0, 100_000).mapToObj(Long::toString).collect(Collectors.joining(","));

        assertThat(manager.createQuery("from Sample s where s.number in (" + values + ")", Object.class)
                        .getResultList())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    (                             | s.number     | )              | 200
                    abs(                          | s.number     | )              | 200
                    case when s.id = 1 then       | s.number     | else 0 end     | 200
                    0 +                           | s.number     | /**/           | 500
                    (select                       | s.number     | from Sample)   | 200
                    """)
    void nestingWorksUpToTheLimitAndIsRefusedBeyondIt(String open, String core, String close, int limit)
            throws Exception {
        FutureTask<Object> deep = new FutureTask<>(
                () -> manager.createQuery(nest(open, core, close, limit)).getSingleResult());
        new Thread(null, deep, "default stack", 1024 * 1024).start();

        assertThat(deep.get()).isEqualTo(7);
        for (int depth : new int[] {limit + 1, 20_000}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> manager.createQuery(nest(open, core, close, depth)))
                    .withMessageContaining(limit + " levels");
        }
    }

    private static String nest(String open, String core, String close, int depth) {
        return "select " + (open + " ").repeat(depth) + core + (" " + close).repeat(depth) + " from Sample s";
    }
}
