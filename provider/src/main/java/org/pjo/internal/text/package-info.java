/** Reads the text that users write, and suggests what they meant. */
@NullMarked
package org.pjo.internal.text;

import org.jspecify.annotations.NullMarked;
