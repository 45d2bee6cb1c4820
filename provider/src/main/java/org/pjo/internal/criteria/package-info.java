/** The Criteria API, whose objects translate to the same syntax tree as JPQL. */
@NullMarked
package org.pjo.internal.criteria;

import org.jspecify.annotations.NullMarked;
