/** What lies in the files, and how it survives a crash: header, segments, undo file, redo log and recovery. */
@NullMarked
package org.pjo.heap.internal.file;

import org.jspecify.annotations.NullMarked;
