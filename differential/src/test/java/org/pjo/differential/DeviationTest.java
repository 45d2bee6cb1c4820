package org.pjo.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pjo.differential.Case.Style;
import org.pjo.differential.model.Views;

/** A deviation that Hibernate has mended fails here, so that it stops excusing differences. */
class DeviationTest {
    @AutoClose
    private static final Database PJO = Database.pjo(0);

    @AutoClose
    private static final Database PEER = Database.hibernate(0);

    @ParameterizedTest
    @EnumSource
    void pjoKeepsToTheSpecificationWhereHibernateDoesNot(Deviation deviation) {
        Style style = deviation == Deviation.REPEATED_ITEM_ALIAS ? Style.TUPLES : Style.PLAIN;
        Case example = Case.of(deviation.example, style);
        List<String> right = PEER.answer(Case.of(deviation.equivalent, style));

        assertThat(PJO.answer(example)).isEqualTo(right);
        assertThat(PEER.answer(example)).isNotEqualTo(right);
    }

    @Test
    void anEquivalentThatHibernateFailsOnDoesNotHideTheOthers() {
        String item = Deviation.SELECTED_NULL_REFERENCE.spell("e.boss", "b");
        String alone = Deviation.REPEATED_ENTITY.spell(item, "new " + Views.Alone.class.getName() + "(" + item + ")");
        String join = Deviation.SELECTED_NULL_REFERENCE.spell(
                "", " left join " + Deviation.TO_ONE_JOIN.spell("e.boss b", "Employee b on b.id = e.boss.id"));
        Campaign campaign = new Campaign();

        campaign.compare(Case.of("select " + alone + " from Employee e, Badge x" + join, Style.PLAIN), PJO, PEER);

        assertThat(campaign.toString())
                .contains("1 agree once respelt {SELECTED_NULL_REFERENCE=1, REPEATED_ENTITY=1}, 0 differ");
    }

    @Test
    void aDifferenceThatNoRespellingRemovesIsReported() {
        String item = Deviation.SECOND_IS_FLOAT.spell("e.boss", "e.boss");
        Campaign campaign = new Campaign();

        campaign.compare(Case.of("select " + item + " from Employee e", Style.PLAIN), PJO, PEER);

        assertThat(campaign.differences).hasSize(1);
    }
}
