package org.pjo.internal.query.tree;

/**
 * An input parameter of a statement.
 *
 * @param key the key of the syntax tree's parameter
 * @param type the class that its uses expect, never a primitive: {@code Object} if they tell nothing or disagree
 * @param takesMany whether it stands in an {@code IN} list, where it may hold a collection or an array of that class
 */
public record ParameterInfo(Object key, Class<?> type, boolean takesMany) {}
