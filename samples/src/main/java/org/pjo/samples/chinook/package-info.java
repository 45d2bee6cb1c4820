/** Turns the Chinook database's SQL script into the shop's entities. */
@NullMarked
package org.pjo.samples.chinook;

import org.jspecify.annotations.NullMarked;
