package org.pjo.bench.requests;

/** The percentiles of latency that are reported. */
public enum Percentile {
    MEDIAN(50),
    P90(90),
    P99(99),
    P999(99.9);

    private final double percent;

    Percentile(double percent) {
        this.percent = percent;
    }

    double percent() {
        return percent;
    }

    @Override
    public String toString() {
        return (percent + "%").replace(".0", "");
    }
}
