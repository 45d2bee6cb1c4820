package org.pjo.spring.internal.unit;

import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.Settings;
import org.springframework.format.datetime.standard.DurationFormatterUtils;

/** Counts and times a unit's queries, and logs the slow ones. No parameter's value is logged. Thread-safe. */
public final class QueryWatch {
    /** How long a query may take before it counts as slow. */
    public static final String THRESHOLD = "pjo.slow-query-threshold";

    private static final System.Logger LOG = System.getLogger("org.pjo.query");
    private static final Duration DEFAULT_THRESHOLD = Duration.ofMillis(500);

    private final LongAdder count = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private final LongAdder slow = new LongAdder();
    private final long slowNanos;
    private final boolean showsAll;

    QueryWatch(Settings settings, boolean showsAll) {
        this.slowNanos = threshold(settings.text(THRESHOLD)).toNanos();
        this.showsAll = showsAll || Boolean.parseBoolean(settings.text("hibernate.show_sql"));
    }

    private static Duration threshold(@Nullable String text) {
        try {
            return text == null ? DEFAULT_THRESHOLD : DurationFormatterUtils.detectAndParse(text);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(THRESHOLD + " is '" + text + "'. Set it to a time such as 200ms or 2s.", e);
        }
    }

    void record(Object statement, long took) {
        count.increment();
        nanos.add(took);
        if (took >= slowNanos) {
            slow.increment();
            LOG.log(Level.WARNING, "A slow query took " + TimeUnit.NANOSECONDS.toMillis(took) + " ms: " + statement);
        } else if (showsAll) {
            LOG.log(Level.INFO, "Ran " + statement);
        }
    }

    public long count() {
        return count.sum();
    }

    public long nanos() {
        return nanos.sum();
    }

    public long slow() {
        return slow.sum();
    }
}
