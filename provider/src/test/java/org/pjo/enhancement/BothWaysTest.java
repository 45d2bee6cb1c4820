package org.pjo.enhancement;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.datanucleus.enhancement.Persistable;
import org.junit.jupiter.api.Test;

/** The build runs every test twice. This one fails if the two runs are secretly the same. */
class BothWaysTest {
    /** Set by the build for the run under the agent. */
    static final boolean ENHANCED = Boolean.getBoolean("test.enhanced");

    @Test
    void entitiesAreEnhancedInOneRunAndPlainInTheOther() {
        assertThat(Persistable.class.isAssignableFrom(Probe.class)).isEqualTo(ENHANCED);
    }

    @Entity
    static class Probe {
        @Id
        long id;
    }
}
