package org.pjo.store.crash;

import java.time.Duration;
import java.util.Map;
import java.util.Random;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.CollectorStatistics;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.replica.Replicas;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.upkeep.Audit;

/**
 * Runs the ledger on a simulated disk, and before its writes and flushes recovers a copy of what a kill or a power loss would leave.
 * Recoveries are crashed too, and each life of the heap starts from a crash of the one before.
 */
final class Campaign {
    private static final int STEPS_PER_LIFE = 40;

    private final Random random;
    private final Durability durability;
    private final boolean persistentMemory;
    private final SimulatedStorage.Sabotage sabotage;
    private final int every;
    private Ledger ledger;

    /** The last commit that a kill must not lose, and the last that a power loss must not. */
    private int acknowledged;

    private int durable;
    private int states;
    private Store store;
    private SharedHeap shared;
    private Replicas replicas;
    private boolean checkpointing;
    private Crash successor;

    private record Crash(SimulatedStorage storage, int atLeast, int durable, int started) {}

    /** Makes a campaign that crashes before every step, or at random before one in so many. */
    Campaign(
            long seed, int every, Durability durability, boolean persistentMemory, SimulatedStorage.Sabotage sabotage) {
        this.random = new Random(seed);
        this.every = every;
        this.durability = durability;
        this.persistentMemory = persistentMemory;
        this.sabotage = sabotage;
    }

    /** Checks at least a number of crash states, and returns how many. */
    int run(int wanted) {
        while (states < wanted) {
            ledger = new Ledger(random);
            Crash start = new Crash(new SimulatedStorage(persistentMemory, sabotage), 0, 0, 0);
            for (int life = 0; life < 8 && states < wanted; life++) {
                start = live(start);
            }
        }
        return states;
    }

    /** Fills a heap, drops most of it, and crashes all through its collection. Returns what the collector did. */
    CollectorStatistics crashOneCollection() {
        ledger = new Ledger(random);
        SimulatedStorage storage = new SimulatedStorage(persistentMemory, sabotage);
        Heap heap = open(storage);
        for (int i = 0; i < 40; i++) {
            ledger.commitNext(store);
            ledger.commitObjects(replicas, 6, durability);
        }
        ledger.deleteMostRows(store);
        ledger.commitObjects(replicas, 0, durability);
        heap.checkpoint();
        acknowledged = ledger.started();
        durable = acknowledged;
        storage.listen((action, file) -> atStep(storage, action, file));
        collect();
        return shared.collector().statistics();
    }

    private Heap open(SimulatedStorage storage) {
        shared = SharedHeap.of(Heap.open(storage, durability, Ledger.TINY));
        store = Stores.open(shared, durability);
        // One step to a quantum, with no rests, makes a cycle repeatable.
        store.tuneCollector(new CollectorSettings(Duration.ofNanos(1), 0, true));
        replicas = Shelf.replicasOf(shared);
        return shared.heap();
    }

    private void collect() {
        shared.collector().collect(done -> {
            if (random.nextInt(50) == 0) {
                commit();
            }
        });
    }

    private Crash live(Crash start) {
        SimulatedStorage storage = start.storage();
        ledger.rewindTo(start.started());
        acknowledged = start.atLeast();
        durable = start.durable();
        successor = null;
        storage.listen((action, file) -> atStep(storage, action, file));
        Heap heap = open(storage);
        acknowledged = ledger.verify(store, Shelf.of(replicas), start.atLeast());
        durable = acknowledged;
        ledger.rewindTo(acknowledged);
        successor = null;
        int steps = 1 + random.nextInt(STEPS_PER_LIFE);
        for (int step = 0; step < steps; step++) {
            act(heap);
        }
        if (random.nextInt(3) == 0) {
            store.close();
            durable = acknowledged;
            for (int tries = storage.isExposed() ? 200 : 1; tries > 0; tries--) {
                recover(new Crash(storage.afterPowerLoss(random, 0.5), durable, durable, ledger.started()), 0);
            }
            successor = null;
        }
        return successor != null ? successor : crash(storage, durable, acknowledged);
    }

    private void act(Heap heap) {
        int before = acknowledged;
        switch (random.nextInt(13)) {
            case 0 -> {
                heap.flush();
                durable = before;
            }
            case 1, 2 -> {
                checkpointing = true;
                heap.checkpoint();
                checkpointing = false;
                durable = Math.max(durable, before);
            }
            case 3 -> ledger.distract(store);
            case 4 -> collect();
            default -> commit();
        }
    }

    private void commit() {
        int kind = ledger.started() == 0 ? 0 : random.nextInt(40);
        if (kind < 25) {
            ledger.commitNext(store);
        } else if (kind < 38) {
            ledger.commitObjects(replicas, 1 + random.nextInt(8), durability);
        } else if (kind == 38) {
            ledger.commitObjects(replicas, 0, durability);
        } else {
            ledger.deleteMostRows(store);
        }
        acknowledged = ledger.started();
        if (durability == Durability.SYNC || persistentMemory) {
            durable = acknowledged;
        }
    }

    private void atStep(SimulatedStorage storage, String action, String file) {
        if (checkpointing && random.nextInt(6) == 0) {
            // Another thread commits while the checkpoint is being written.
            checkpointing = false;
            commit();
            checkpointing = true;
        }
        for (int tries = storage.isExposed() ? 8 : 0; tries > 0; tries--) {
            recover(crash(storage, durable, acknowledged), 0);
        }
        if (action.equals("flush") && (file.startsWith("header") || file.equals("undo"))) {
            // A kill leaves this step's file unflushed, for the next opener to find.
            recover(new Crash(storage.afterKill(), acknowledged, durable, ledger.started()), 2);
        }
        if (every == 1 || random.nextInt(file.endsWith("lines") ? 12 * every : every) == 0) {
            recover(crash(storage, durable, acknowledged), 2);
            if (random.nextInt(8) == 0) {
                successor = crash(storage, durable, acknowledged);
            }
        }
    }

    private Crash crash(SimulatedStorage storage, int floor, int killFloor) {
        if (random.nextInt(4) == 0) {
            return new Crash(storage.afterKill(), killFloor, floor, ledger.started());
        }
        double loss = new double[] {0.05, 0.5, 1}[random.nextInt(3)];
        return new Crash(storage.afterPowerLoss(random, loss), floor, floor, ledger.started());
    }

    private void recover(Crash crash, int moreCrashes) {
        states++;
        SimulatedStorage storage = crash.storage();
        storage.listen((action, file) -> {
            for (int tries = storage.isExposed() && moreCrashes > 1 ? 8 : 0; tries > 0; tries--) {
                recover(crash(storage, crash.durable(), crash.atLeast()), 0);
            }
            if (moreCrashes > 0 && random.nextInt(file.endsWith("lines") ? 300 : 60) == 0) {
                recover(crash(storage, crash.durable(), crash.atLeast()), moreCrashes - 1);
            }
        });
        SharedHeap heap = SharedHeap.of(Heap.open(storage, durability, Ledger.TINY));
        try (Store recovered = Stores.open(heap, durability)) {
            Audit.run(
                    heap.heap(),
                    problem -> {
                        throw new AssertionError(problem);
                    },
                    done -> {});
            ledger.verify(recovered, Shelf.of(Shelf.replicasOf(heap)), crash.atLeast());
            // A write, so that the start of writing and the close after it are crashed too.
            recovered.alter(schema -> schema.setProperties(Map.of("state", Integer.toString(states))));
        }
    }
}
