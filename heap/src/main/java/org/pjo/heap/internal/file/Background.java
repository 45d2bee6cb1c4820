package org.pjo.heap.internal.file;

import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A daemon thread that runs a task at intervals and when woken. */
public final class Background {
    private final Thread thread;
    private final long intervalNanos;
    private final Runnable task;
    private volatile boolean stopped;

    public Background(String name, long intervalMillis, Runnable task) {
        this.intervalNanos = TimeUnit.MILLISECONDS.toNanos(intervalMillis);
        this.task = task;
        this.thread = new Thread(null, this::loop, name, 0, false);
        thread.setDaemon(true);
        // The thread must not keep a redeployed application's classes alive.
        thread.setContextClassLoader(null);
    }

    public void start() {
        thread.start();
    }

    public void wake() {
        LockSupport.unpark(thread);
    }

    /** Waits for the task that is running, if any. */
    public void stop() {
        stopped = true;
        wake();
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void loop() {
        while (true) {
            LockSupport.parkNanos(intervalNanos);
            Thread.interrupted();
            if (stopped) {
                return;
            }
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                report(e);
            }
        }
    }

    private void report(Throwable failure) {
        try {
            System.getLogger("org.pjo.heap").log(Level.ERROR, thread.getName() + " failed", failure);
        } catch (OutOfMemoryError | LinkageError unloggable) {
            // A full Java heap can break the logging too. The thread must live on, or no later commit would be flushed.
        }
    }
}
