/** Runs one Spring Data application on each provider, in JVMs of their own, and compares them. */
@NullMarked
package org.pjo.bench.spring;

import org.jspecify.annotations.NullMarked;
