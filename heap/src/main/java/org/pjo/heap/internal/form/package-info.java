/** How Java objects of each kind are taken apart into values and put together again. */
@NullMarked
package org.pjo.heap.internal.form;

import org.jspecify.annotations.NullMarked;
