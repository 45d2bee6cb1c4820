package org.pjo.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Set {@code differential.seed} and {@code differential.queries} for a longer campaign, or to repeat one statement. */
class DifferentialTest {
    /** Held here, since the logging framework forgets the level of a logger that nothing refers to. */
    private static final Logger PEER_LOG = Logger.getLogger("org.hibernate");

    @Test
    void generatedStatementsGetHibernatesAnswers() {
        PEER_LOG.setLevel(Level.OFF);
        int count = Integer.getInteger("differential.queries", 600);
        Campaign campaign = new Campaign();

        campaign.run(Long.getLong("differential.seed", 0), count);

        assertThat(campaign.differences.size()).as(() -> Campaign.shortest(campaign.differences, 20)).isZero();
        assertThat(campaign.unchecked.size())
                .as(() -> "statements that could not be checked:\n" + Campaign.shortest(campaign.unchecked, 20))
                .isLessThanOrEqualTo(count / 50);
        assertThat(campaign.agreedWithRows).as("statements that gave rows").isGreaterThanOrEqualTo(count / 2);
    }
}
