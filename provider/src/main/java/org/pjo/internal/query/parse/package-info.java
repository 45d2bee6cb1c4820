/** From the text of a query to its syntax tree. */
@NullMarked
package org.pjo.internal.query.parse;

import org.jspecify.annotations.NullMarked;
