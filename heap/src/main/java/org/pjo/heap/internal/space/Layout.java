package org.pjo.heap.internal.space;

import org.pjo.heap.internal.page.Page;

/**
 * What all objects share, and the fixed places of a heap. An object is a whole page or lies in a slab page. Either way
 * its shape's id is at byte 4 and its fields start at byte 8. Address 0 is null.
 */
public final class Layout {
    public static final int SHAPE = 4;
    public static final int FIELDS = 8;

    static final int SEGMENT_SHAPE = 1;
    static final int ROOT_SHAPE = 2;
    static final int SLAB_SHAPE = 3;
    static final int SHAPE_SHAPE = 4;
    static final int NAME_SHAPE = 5;
    /** The shape of a page of records. */
    public static final int RECORDS_SHAPE = 6;

    public static final int FIRST_DEFINED_SHAPE = 16;

    static final long ROOT_PAGE = Page.SIZE;
    static final long SEGMENT_COUNT = ROOT_PAGE + 8;
    static final long FIRST_SHAPE = ROOT_PAGE + 16;
    static final long FIRST_NAME = ROOT_PAGE + 24;
    static final long OPEN_SLABS = ROOT_PAGE + 64;

    /** Where the fields of the space of records start. All zeros is an empty one. */
    public static final long RECORD_SPACE = ROOT_PAGE + 256;

    private Layout() {}
}
