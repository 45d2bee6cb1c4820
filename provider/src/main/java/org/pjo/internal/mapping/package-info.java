/** The model of a persistence unit: entities, their attributes, and the tables and columns that hold them. */
@NullMarked
package org.pjo.internal.mapping;

import org.jspecify.annotations.NullMarked;
