package org.pjo.internal.access;

/** A superclass outside its subclass's nest. */
abstract class Heirloom {
    private String name;
    private int age;

    @Override
    public String toString() {
        return name + " " + age;
    }
}
