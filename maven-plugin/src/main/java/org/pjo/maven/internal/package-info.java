/** The goals of the Maven plugin. Their names and parameters are public; these classes are not. */
@NullMarked
package org.pjo.maven.internal;

import org.jspecify.annotations.NullMarked;
