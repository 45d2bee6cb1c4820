package org.pjo.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestionsTest {
    private static final List<String> NAMES = List.of("name", "id", "lastName", "address", "age");

    @ParameterizedTest
    @CsvSource({"nmae,name", "NAME,name", "lastname,lastName", "last_name,lastName", "adress,address", "ids,id"})
    void suggestsTheNearestName(String wrong, String meant) {
        assertThat(Suggestions.didYouMean(wrong, NAMES)).isEqualTo(" Did you mean '" + meant + "'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"salary", "x", "", "telephoneNumber"})
    void suggestsNothingWhenNoNameIsNear(String wrong) {
        assertThat(Suggestions.didYouMean(wrong, NAMES)).isEmpty();
    }
}
