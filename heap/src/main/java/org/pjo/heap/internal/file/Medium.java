package org.pjo.heap.internal.file;

import org.pjo.heap.Durability;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.storage.AnonymousMemory;

/** What keeps a heap's commits: nothing, a disk or persistent memory. */
public interface Medium {
    Pages pages();

    AnonymousMemory anonymousMemory();

    /** Throws if a failure has stopped writes. The caller holds the lock. */
    void checkWritable();

    /** Hears of a commit. The caller holds the lock. */
    void committed();

    /** Waits until all commits so far are as durable as asked. The caller may or may not hold the lock. */
    void settle(Durability durability);

    /** Brings the segment files up to date. The caller does not hold the lock. */
    void checkpoint();

    /** Gives the system the segments that the allocator has given up and no reader needs. The caller does not hold the lock. */
    void shrink();

    Activity activity();

    /** Tells whether the header would survive the loss of one of its copies. */
    default boolean hasSpareHeader() {
        return true;
    }

    /** Brings the files to rest. No writer is running or can start, and the caller does not hold the lock. */
    void close();
}
