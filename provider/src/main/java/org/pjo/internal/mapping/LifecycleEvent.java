package org.pjo.internal.mapping;

/** A moment at which callbacks run. */
public enum LifecycleEvent {
    PRE_PERSIST,
    POST_PERSIST,
    PRE_UPDATE,
    POST_UPDATE,
    PRE_REMOVE,
    POST_REMOVE,
    POST_LOAD
}
