package org.pjo.store.crash;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.heap.internal.storage.Mapping;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/** A directory in memory that tells a listener before each write and flush, and can show what a crash there would leave. */
final class SimulatedStorage implements Storage {
    static final String NAMES = "the directory";

    /** What happens before each step; it may throw, to make the step fail. */
    interface Listener {
        void before(String action, String file) throws IOException;
    }

    /** A safeguard to take out, to show that the tests would notice: one flush, by its place in the code, or a file's writes. */
    record Sabotage(String flushSite, String unwritten, Set<String> sitesSeen) {
        static Sabotage none() {
            return new Sabotage("none", "none", new TreeSet<>());
        }
    }

    private final boolean persistentMemory;
    private final Sabotage sabotage;
    private final Map<String, SimulatedFile> names = new TreeMap<>();
    private final Map<String, SimulatedFile> durableNames = new TreeMap<>();
    private int stepsSinceSabotage = 1000;
    private volatile Listener listener = (action, file) -> {};

    SimulatedStorage(boolean persistentMemory, Sabotage sabotage) {
        this.persistentMemory = persistentMemory;
        this.sabotage = sabotage;
    }

    void listen(Listener value) {
        listener = value;
    }

    /** Tells whether a flush was left out a moment ago, which is when a crash is most worth trying. */
    boolean isExposed() {
        return stepsSinceSabotage < 4;
    }

    synchronized SimulatedStorage afterKill() {
        SimulatedStorage next = new SimulatedStorage(persistentMemory, sabotage);
        Map<SimulatedFile, SimulatedFile> copies = new IdentityHashMap<>();
        names.forEach((name, file) -> next.names.put(name, copies.computeIfAbsent(file, SimulatedFile::afterKill)));
        durableNames.forEach(
                (name, file) -> next.durableNames.put(name, copies.computeIfAbsent(file, SimulatedFile::afterKill)));
        return next;
    }

    SimulatedStorage afterPowerLoss(Random random, double loss) {
        return copyTo(new SimulatedStorage(persistentMemory, sabotage), random, loss);
    }

    SimulatedStorage copyToPersistentMemory(Random random) {
        return copyTo(new SimulatedStorage(true, sabotage), random, 0);
    }

    private synchronized SimulatedStorage copyTo(SimulatedStorage next, Random random, double loss) {
        Set<String> all = new TreeSet<>(names.keySet());
        all.addAll(durableNames.keySet());
        // A file system may have journalled its directory ahead of the data.
        double nameLoss = random.nextInt(4) == 0 ? 0 : loss;
        for (String name : all) {
            SimulatedFile file = (random.nextDouble() < nameLoss ? durableNames : names).get(name);
            if (file != null) {
                next.names.put(name, file.afterPowerLoss(random, loss));
            }
        }
        next.durableNames.putAll(next.names);
        return next;
    }

    @Override
    public String location() {
        return "simulated";
    }

    @Override
    public synchronized Set<String> list() {
        return new TreeSet<>(names.keySet());
    }

    @Override
    public synchronized long size(String name) {
        return names.containsKey(name) ? names.get(name).size() : ABSENT;
    }

    @Override
    public Closeable excludeCopiers() {
        return () -> {};
    }

    @Override
    public synchronized StorageFile open(String name) {
        return new Open(name, names.computeIfAbsent(name, absent -> new SimulatedFile()));
    }

    @Override
    public StorageFile openMapped(String name) {
        return open(name);
    }

    @Override
    public Mapping mapExisting(String name, int length, LongConsumer sizeCheck) throws IOException {
        if (!has(name)) {
            throw new NoSuchFileException(name);
        }
        try (StorageFile file = open(name)) {
            sizeCheck.accept(file.size());
            return file.mapPrivate(length);
        }
    }

    @Override
    public void rename(String from, String to) throws IOException {
        step("rename", from, () -> names.put(to, names.remove(from)));
    }

    @Override
    public void delete(String name) throws IOException {
        step("delete", name, () -> names.remove(name));
    }

    @Override
    public void flushNames() throws IOException {
        step("flush", NAMES, () -> {
            durableNames.clear();
            durableNames.putAll(names);
        });
    }

    @Override
    public boolean isPersistentMemory() {
        return persistentMemory;
    }

    @Override
    public AnonymousMemory anonymousMemory() {
        return AnonymousMemory.spillingToTemporaryFiles();
    }

    @Override
    public void close() {}

    private void step(String action, String file, Runnable effect) throws IOException {
        listener.before(action, file);
        boolean skipped = action.equals("write") && file.startsWith(sabotage.unwritten());
        stepsSinceSabotage++;
        if (action.equals("flush") && flushSite().equals(sabotage.flushSite())) {
            skipped = true;
            stepsSinceSabotage = 0;
        }
        if (!skipped) {
            synchronized (this) {
                effect.run();
            }
        }
    }

    private synchronized String flushSite() {
        String site = StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().startsWith("org.pjo.heap."))
                        .filter(frame -> !(frame.getClassName().endsWith("HeaderFile")
                                && frame.getMethodName().equals("flush")))
                        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber() + " " + frame.getMethodName())
                        .findFirst()
                        .orElseThrow());
        sabotage.sitesSeen().add(site);
        return site;
    }

    private final class Open implements StorageFile {
        private final String name;
        private final SimulatedFile file;

        Open(String name, SimulatedFile file) {
            this.name = name;
            this.file = file;
        }

        @Override
        public long size() {
            return file.size();
        }

        @Override
        public void read(long position, byte[] target, int offset, int length) {
            file.read((int) position, target, offset, length);
        }

        @Override
        public void write(long position, byte[] source, int offset, int length) throws IOException {
            step("write", name, () -> file.write((int) position, Arrays.copyOfRange(source, offset, offset + length)));
        }

        @Override
        public void reserve(long size) throws IOException {
            if (size > file.size()) {
                step("reserve", name, () -> file.write(file.size(), new byte[(int) size - file.size()]));
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            step("truncate", name, () -> file.truncate((int) size));
        }

        @Override
        public void flush() throws IOException {
            step("flush", name, file::flush);
        }

        @Override
        public Mapping mapPrivate(int length) {
            return new Mapped(name, file, file.mapPrivate(length), true);
        }

        @Override
        public Mapping mapPersistent(long position, int length) {
            // With its writes taken out, the memory is only a private copy.
            boolean detached = name.startsWith(sabotage.unwritten());
            return new Mapped(name, file, detached ? file.mapPrivate(length) : file.mapPersistent(length), detached);
        }

        @Override
        public void close() {}
    }

    private final class Mapped implements Mapping {
        private final String name;
        private final SimulatedFile file;
        private final ByteBuffer buffer;
        private final boolean detached;

        Mapped(String name, SimulatedFile file, ByteBuffer buffer, boolean detached) {
            this.name = name;
            this.file = file;
            this.buffer = buffer;
            this.detached = detached;
        }

        @Override
        public ByteBuffer buffer() {
            return buffer;
        }

        @Override
        public void flush(int offset, int length) {
            try {
                step("flush", name + " lines", detached ? () -> {} : () -> file.flushLines(offset, length));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void release() {
            if (detached) {
                // So that a read after the release gives wrong rows, where a real one would kill the JVM.
                Arrays.fill(buffer.array(), (byte) 0x55);
            }
        }
    }
}
