package org.pjo.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.pjo.internal.query.parse.QueryParser;
import org.pjo.internal.query.syntax.InvalidQueryException;

class SyntaxTest {
    private static String tree(String text) {
        return QueryParser.parse(text).toString().replaceAll("Span\\[[^]]*]", "");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "same-tree.csv", delimiterString = "==>", quoteCharacter = '~')
    void spellingsGiveTheSameTree(String one, String other) {
        assertThat(tree(one)).isEqualTo(tree(other));
    }

    @Test
    void parenthesesChangeTheTree() {
        assertThat(tree("select (a + b) * c from X")).isNotEqualTo(tree("select a + b * c from X"));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "syntax-errors.csv", delimiterString = "==>", quoteCharacter = '~')
    void anErrorMarksItsPlaceAndSaysWhatIsWrong(String text, String marked, String message) {
        InvalidQueryException error = catchThrowableOfType(InvalidQueryException.class, () -> QueryParser.parse(text));

        assertThat(error).hasMessageContaining(message);
        assertThat(text.substring(error.span().start(), error.span().end())).isEqualTo(marked);
    }

    @Test
    void theMessageShowsTheLineOfTheFault() {
        assertThatThrownBy(
                        () -> QueryParser.parse("select '\uD83D\uDE00'\r\nfrom X x\r\nwhere x.a = = 1\r\norder by 1"))
                .hasMessage("""
                        Expected an expression, but found '='. Equality is a single '='.
                          where x.a = = 1
                                      ^
                          at line 3, column 13""");
    }

    @Test
    void theMessageCutsALongLine() {
        String text = "from X where " + "a = 1 or ".repeat(1000) + "# or " + "a = 1 or ".repeat(1000);

        assertThatThrownBy(() -> QueryParser.parse(text))
                .message()
                .contains("or # or")
                .hasSizeLessThan(500);
    }

    @Test
    void anyMixOfWordsParsesOrIsRefusedCleanly() {
        List<String> words =
                List.of(("select from where a a x.b ( ( ) ) , , = + - * 1 'a' :p and or not in is null case when then"
                                + " else end join left on order group by union all new trim count as between like member of day"
                                + " limit local date exists distinct both for filter { } . update set delete fetch cast")
                        .split(" "));
        long seed = 1;
        Random random = new Random(seed);
        int parsed = 0;
        for (int i = 0; i < 20_000; i++) {
            StringBuilder text = new StringBuilder(List.of("", "select ", "from X ", "from X where ", "select trim(")
                    .get(i % 5));
            for (int length = random.nextInt(7); length > 0; length--) {
                text.append(words.get(random.nextInt(words.size()))).append(' ');
            }
            try {
                QueryParser.parse(text.toString());
                parsed++;
            } catch (RuntimeException e) {
                assertThat(e).as("seed %d: %s", seed, text).isInstanceOf(InvalidQueryException.class);
            }
        }
        assertThat(parsed).isPositive();
    }
}
