package org.pjo.heap.internal.file;

import java.io.IOException;

/** A step that reads or writes a heap's files. */
interface FileWork {
    void run() throws IOException;
}
