package org.pjo.store.upkeep;

import static org.pjo.store.Tables.insert;
import static org.pjo.store.Tables.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.page.Page;
import org.pjo.store.Library;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** The files of a heap, cut into the parts that have a checksum each, and the rows that they may rightly give. */
record Specimen(Map<String, byte[]> files, List<Specimen.Part> parts, List<Object> states) {
    /** The bytes of an edit: which part, where in it (2), and what to change. */
    static final int EDIT = 4;

    private static final int BOOKS = 120;

    /** A page with its number, or with none a copy of the header or a frame of the log. */
    record Part(String file, int start, int length, int page) {}

    static Specimen closed(Path directory) throws IOException {
        Library.create(directory, BOOKS);
        return of(directory, List.of(Library.read(directory)));
    }

    static Specimen crashed(Path directory) throws IOException {
        Library.create(directory, BOOKS);
        List<Object> states = new ArrayList<>(List.of(Library.read(directory)));
        try (Store store = Stores.open(directory, Durability.SYNC)) {
            for (int i = 1; i <= 6; i++) {
                insert(store, table(store, "author"), 1000 + i, "Late".repeat(i * i * i * 5));
                states.add(Library.read(directory));
            }
            return of(directory, states);
        }
    }

    /** Replaces what is in a directory with these files after some edits. */
    void writeDamaged(Path directory, ByteBuffer edits, boolean mend) throws IOException {
        Map<String, byte[]> damaged = new TreeMap<>();
        files.forEach((name, bytes) -> damaged.put(name, bytes.clone()));
        while (edits.remaining() >= EDIT) {
            Part part = parts.get((edits.get() & 0xFF) % parts.size());
            byte[] file = damaged.get(part.file());
            // Three in four go to a page's ends, where its header and its first cell are.
            int place = edits.getChar();
            int offset = switch (place >>> 14) {
                case 0, 1 -> place % 128;
                case 2 -> -1 - place % 512;
                default -> place;
            };
            file[part.start() + Math.floorMod(offset, part.length())] ^= edits.get();
            if (mend) {
                mend(ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN), part);
            }
        }
        for (Path old : list(directory)) {
            Files.delete(old);
        }
        for (Map.Entry<String, byte[]> file : damaged.entrySet()) {
            Files.write(directory.resolve(file.getKey()), file.getValue());
        }
    }

    private static void mend(ByteBuffer file, Part part) {
        boolean header = part.file().equals("header");
        CRC32C crc = new CRC32C();
        crc.update(file.array(), part.start() + (header ? 0 : 4), part.length() - 4);
        file.putInt(part.start() + (header ? part.length() - 4 : 0), (int) crc.getValue() ^ part.page());
    }

    private static Specimen of(Path directory, List<Object> states) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        List<Part> parts = new ArrayList<>(List.of(new Part("header", 0, 60, 0), new Part("header", 4096, 60, 0)));
        int page = 0;
        for (Path path : list(directory)) {
            String name = path.getFileName().toString();
            // Reading the lock file would give up this process's lock.
            byte[] bytes = name.equals("lock") ? new byte[0] : Files.readAllBytes(path);
            files.put(name, bytes);
            for (int at = 0; name.startsWith("segment") && at < bytes.length; at += Page.SIZE, page++) {
                if (!Arrays.equals(bytes, at, at + Page.SIZE, new byte[Page.SIZE], 0, Page.SIZE)) {
                    parts.add(new Part(name, at, Page.SIZE, page));
                }
            }
            ByteBuffer log = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            for (int at = 0; name.equals("redo-0") && log.getInt(at + 4) != 0; ) {
                int length = log.getInt(at + 4) & 0xFFFFFF;
                parts.add(new Part(name, at, length, 0));
                at += length;
            }
        }
        return new Specimen(files, parts, states);
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> paths = Files.list(directory)) {
            return paths.sorted().toList();
        }
    }
}
