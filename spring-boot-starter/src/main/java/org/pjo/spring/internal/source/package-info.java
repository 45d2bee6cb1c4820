/** Points an application's data sources at heaps. */
@NullMarked
package org.pjo.spring.internal.source;

import org.jspecify.annotations.NullMarked;
