/** The generators of new ids. */
@NullMarked
package org.pjo.internal.context.id;

import org.jspecify.annotations.NullMarked;
