package org.pjo.differential;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Set {@code differential.seed} and {@code differential.queries} for a longer campaign, or to repeat one statement. */
class DifferentialTest {
    @Test
    void generatedStatementsGetHibernatesAnswers() {
        int count = Integer.getInteger("differential.queries", 1500);
        Campaign campaign = new Campaign();
        campaign.run(Long.getLong("differential.seed", 0), count);

        assertThat(campaign.differences.size())
                .as(() -> Campaign.shortest(campaign.differences, 20))
                .isZero();
        assertThat(campaign.rejected.size())
                .as(() -> "statements that could not be compared:\n" + Campaign.shortest(campaign.rejected, 20))
                .isLessThanOrEqualTo(count / 10);
        assertThat(campaign.agreedWithRows).as("statements that gave rows").isGreaterThanOrEqualTo(count / 2);
    }
}
