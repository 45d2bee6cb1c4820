package org.pjo.bench.workload;

/** How many last names start with each prefix of up to four capital letters: the right answers for Query. */
final class PrefixCounts {
    private static final int LONGEST = 4;
    private static final int RADIX = 27;

    private final int[] counts = new int[RADIX * RADIX * RADIX * RADIX];

    void add(String name) {
        for (int length = 1; length <= LONGEST; length++) {
            counts[slot(name, length)]++;
        }
    }

    int count(String prefix) {
        return counts[slot(prefix, prefix.length())];
    }

    private static int slot(String text, int length) {
        int slot = 0;
        for (int i = 0; i < length; i++) {
            slot = slot * RADIX + (text.charAt(i) - 'A' + 1);
        }
        return slot;
    }
}
