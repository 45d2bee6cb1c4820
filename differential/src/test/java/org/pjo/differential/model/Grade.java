package org.pjo.differential.model;

/** An enum whose names sort otherwise than its ordinals. */
public enum Grade {
    LOW,
    MEDIUM,
    HIGH
}
