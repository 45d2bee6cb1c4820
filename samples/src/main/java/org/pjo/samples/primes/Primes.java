package org.pjo.samples.primes;

import java.nio.file.Path;
import java.util.Arrays;
import org.pjo.heap.DurableRoot;
import org.pjo.heap.objects.DurableRoots;

/** Finds the first primes, and goes on from where it was if it is killed. It has no call that saves. */
public final class Primes {
    @DurableRoot
    private static int[] primes = new int[0];

    @DurableRoot
    private static int count;

    private Primes() {}

    /** Takes the heap's directory, and how many primes to find: a million unless told. It needs the enhancer. */
    public static void main(String[] arguments) {
        if (arguments.length == 0
                || arguments.length > 2
                || (arguments.length == 2 && !arguments[1].matches("[1-9]\\d{0,7}"))) {
            System.err.println("Usage: Primes <directory> [how many, from 1 to 99999999]");
            System.exit(2);
        }
        int wanted = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1_000_000;
        try (DurableRoots roots =
                DurableRoots.recover(Path.of(arguments[0]), () -> primes = new int[wanted], Primes.class)) {
            System.out.println((roots.wasRecovered() ? "Resuming with " : "Starting with ") + count + " primes");
            if (primes.length < wanted) {
                primes = Arrays.copyOf(primes, wanted);
            }
            while (count < wanted) {
                // In this order, a kill between the two writes only has the same prime found again.
                primes[count] = next();
                count++;
                if (count % Math.max(1, wanted / 200) == 0) {
                    System.out.println("Found " + count);
                }
            }
            System.out.println("Prime number " + wanted + " is " + primes[wanted - 1]);
        }
    }

    private static int next() {
        int candidate = count == 0 ? 2 : primes[count - 1] + 1;
        while (!isPrime(candidate)) {
            candidate++;
        }
        return candidate;
    }

    private static boolean isPrime(int candidate) {
        for (int i = 0; i < count && (long) primes[i] * primes[i] <= candidate; i++) {
            if (candidate % primes[i] == 0) {
                return false;
            }
        }
        return true;
    }
}
