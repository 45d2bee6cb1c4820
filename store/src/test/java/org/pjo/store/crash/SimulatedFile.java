package org.pjo.store.crash;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A file that knows what of it is durable, and which writes the disk may still drop, reorder or tear. */
final class SimulatedFile {
    private static final int SECTOR = 512;
    private static final int WORD = 8;
    private static final int CACHE_LINE = 64;

    /** With no bytes, it cuts the file at its position. */
    private record Write(int position, byte[] bytes) {
        byte[] applyTo(byte[] file) {
            return bytes.length == 0
                    ? Arrays.copyOf(file, Math.min(file.length, position))
                    : overwrite(file, position, bytes, 0, bytes.length);
        }
    }

    private byte[] cached = new byte[0];
    private byte[] durable = new byte[0];
    private final List<Write> unflushed = new ArrayList<>();

    /** The content as persistent memory, once it is mapped as that. */
    private ByteBuffer lines;

    int size() {
        return cached.length;
    }

    void read(int position, byte[] target, int offset, int length) {
        System.arraycopy(cached, position, target, offset, length);
    }

    void write(int position, byte[] bytes) {
        if (bytes.length > 0) {
            change(new Write(position, bytes));
        }
    }

    void truncate(int size) {
        change(new Write(size, new byte[0]));
    }

    private void change(Write write) {
        cached = write.applyTo(cached);
        unflushed.add(write);
    }

    void flush() {
        for (Write write : unflushed) {
            durable = write.applyTo(durable);
        }
        unflushed.clear();
    }

    ByteBuffer mapPrivate(int length) {
        return ByteBuffer.wrap(Arrays.copyOf(cached, length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    ByteBuffer mapPersistent(int length) {
        lines = ByteBuffer.wrap(Arrays.copyOf(current(), length)).order(ByteOrder.LITTLE_ENDIAN);
        return lines;
    }

    void flushLines(int offset, int length) {
        int from = offset & -CACHE_LINE;
        int to = (offset + length + CACHE_LINE - 1) & -CACHE_LINE;
        System.arraycopy(lines.array(), from, cached, from, to - from);
        if (durable.length >= to) {
            System.arraycopy(lines.array(), from, durable, from, to - from);
        }
    }

    /** Returns the file as the next process finds it after a kill: all there, but no more durable than it was. */
    SimulatedFile afterKill() {
        SimulatedFile copy = new SimulatedFile();
        copy.cached = current();
        copy.durable = lines == null ? durable.clone() : current();
        copy.unflushed.addAll(unflushed);
        return copy;
    }

    /** Returns the file after a power loss in which each unflushed write is lost with some probability. */
    SimulatedFile afterPowerLoss(Random random, double loss) {
        byte[] result = durable.clone();
        List<Write> writes = new ArrayList<>(unflushed);
        if (random.nextBoolean()) {
            Collections.shuffle(writes, random);
        }
        for (Write write : writes) {
            if (random.nextDouble() >= loss) {
                result = write.applyTo(result);
            } else if (loss < 1 && random.nextBoolean()) {
                result = tear(result, write, random);
            }
        }
        for (int word = 0; lines != null && word < Math.min(lines.capacity(), result.length); word += WORD) {
            if (!Arrays.equals(lines.array(), word, word + WORD, result, word, word + WORD)
                    && random.nextDouble() >= loss) {
                System.arraycopy(lines.array(), word, result, word, WORD);
            }
        }
        SimulatedFile copy = new SimulatedFile();
        copy.cached = result;
        copy.durable = result.clone();
        return copy;
    }

    private byte[] current() {
        return lines == null ? cached.clone() : overwrite(cached.clone(), 0, lines.array(), 0, lines.capacity());
    }

    /** Leaves each sector's part of a write old, new or garbage. */
    private static byte[] tear(byte[] file, Write write, Random random) {
        byte[] result = file;
        for (int done = 0; done < write.bytes().length; ) {
            int position = write.position() + done;
            int part = Math.min(write.bytes().length - done, SECTOR - position % SECTOR);
            int fate = random.nextInt(5);
            if (fate < 2) {
                result = overwrite(result, position, write.bytes(), done, part);
            } else if (fate == 2) {
                byte[] garbage = new byte[part];
                random.nextBytes(garbage);
                result = overwrite(result, position, garbage, 0, part);
            }
            done += part;
        }
        return result;
    }

    private static byte[] overwrite(byte[] file, int position, byte[] source, int offset, int length) {
        byte[] result = file.length < position + length ? Arrays.copyOf(file, position + length) : file;
        System.arraycopy(source, offset, result, position, length);
        return result;
    }
}
