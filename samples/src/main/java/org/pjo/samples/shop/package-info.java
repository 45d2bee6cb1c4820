/** The entities of a music shop, in plain Jakarta Persistence. */
@NullMarked
package org.pjo.samples.shop;

import org.jspecify.annotations.NullMarked;
