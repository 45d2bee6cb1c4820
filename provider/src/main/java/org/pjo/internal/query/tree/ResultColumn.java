package org.pjo.internal.query.tree;

import org.jspecify.annotations.Nullable;

/** A select item's result variable and its class, which is never a primitive one. */
public record ResultColumn(@Nullable String alias, Class<?> type) {}
