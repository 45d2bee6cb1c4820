package org.pjo.heap.internal.page;

import java.util.Arrays;

/** A growing list of page numbers. */
public final class PageList {
    private int[] numbers = new int[64];
    private int size;

    public void add(int number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, size * 2);
        }
        numbers[size++] = number;
    }

    public int size() {
        return size;
    }

    public int get(int position) {
        return numbers[position];
    }

    /** Removes the numbers that are not below one. */
    void removeFrom(int limit) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (numbers[i] < limit) {
                numbers[kept++] = numbers[i];
            }
        }
        size = kept;
    }

    public void clear() {
        size = 0;
    }

    public int[] sorted() {
        int[] copy = Arrays.copyOf(numbers, size);
        Arrays.sort(copy);
        return copy;
    }
}
