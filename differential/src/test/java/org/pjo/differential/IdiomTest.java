package org.pjo.differential;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IdiomTest {
    @AutoClose
    private static final Database PJO = Database.pjo(0);

    @AutoClose
    private static final Database PEER = Database.hibernate(0);

    @ParameterizedTest
    @MethodSource("org.pjo.differential.Idioms#all")
    void anIdiomGetsHibernatesAnswer(Case statement) {
        assertThat(PJO.answer(statement)).isEqualTo(PEER.answer(statement));
    }
}
