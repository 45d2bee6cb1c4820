/** Ways into a heap for data that exists, and a way out. */
@NullMarked
package org.pjo.transfer;

import org.jspecify.annotations.NullMarked;
