package org.pjo.objects;

/** An object with a few fields of any content. */
final class Box {
    Object first;
    Object second;
    long number;

    Box(Object first, Object second) {
        this.first = first;
        this.second = second;
    }
}
