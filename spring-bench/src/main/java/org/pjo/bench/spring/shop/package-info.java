/** The application that is measured. It has nothing of either provider in it. */
@NullMarked
package org.pjo.bench.spring.shop;

import org.jspecify.annotations.NullMarked;
