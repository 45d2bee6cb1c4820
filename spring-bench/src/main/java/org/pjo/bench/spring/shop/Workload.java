package org.pjo.bench.spring.shop;

import java.time.Duration;
import java.util.SplittableRandom;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;

/** The three timed phases. Each checks what it reads, and gives calls per second. */
final class Workload {
    private static final int FAMILY = 100;
    private static final int PAGE = 20;
    private static final int CALLS_BETWEEN_CLOCKS = 32;
    private static final Sort ORDER = Sort.by("firstName");

    private final Customers customers;
    private final int rows;
    /** Each customer's id and then its checksum, side by side so that checking costs the workload little. */
    private final long[] saved;

    private final int families;
    private final SplittableRandom random = new SplittableRandom(1);

    Workload(Customers customers, int rows) {
        this.customers = customers;
        this.rows = rows;
        this.saved = new long[2 * rows];
        this.families = rows / FAMILY;
    }

    /** Warms up on the first half of the rows, and times the second. */
    double save() {
        save(0, rows / 2);
        double rate = save(rows / 2, rows);
        check(customers.count() == rows, "the count after saving");
        return rate;
    }

    private double save(int from, int to) {
        long start = System.nanoTime();
        for (int number = from; number < to; number++) {
            Customer customer = new Customer(number, families);
            saved[2 * number + 1] = customer.checksum();
            saved[2 * number] = customers.save(customer).id();
        }
        return rate(to - from, start);
    }

    double findById(Duration time) {
        return repeat(time, () -> {
            int number = random.nextInt(rows);
            check(
                    customers.findById(saved[2 * number]).orElseThrow().checksum() == saved[2 * number + 1],
                    "a customer found by id");
        });
    }

    double page(Duration time) {
        return repeat(time, () -> {
            int family = random.nextInt(families);
            Page<Customer> page = customers.findByLastName(
                    Customer.lastName(family), PageRequest.of(random.nextInt(FAMILY / PAGE), PAGE, ORDER));
            check(page.getTotalElements() == FAMILY && page.getNumberOfElements() == PAGE, "the size of a page");
            String previous = "";
            for (Customer customer : page) {
                check(customer.number() % families == family, "the filter of a page");
                check(customer.checksum() == saved[2 * customer.number() + 1], "a customer in a page");
                check(customer.firstName().compareTo(previous) >= 0, "the order of a page");
                previous = customer.firstName();
            }
        });
    }

    private static double repeat(Duration time, Runnable call) {
        long start = System.nanoTime();
        long calls = 0;
        do {
            for (int i = 0; i < CALLS_BETWEEN_CLOCKS; i++) {
                call.run();
            }
            calls += CALLS_BETWEEN_CLOCKS;
        } while (System.nanoTime() - start < time.toNanos());
        return rate(calls, start);
    }

    private static double rate(long calls, long start) {
        return calls * 1e9 / (System.nanoTime() - start);
    }

    private static void check(boolean right, String what) {
        if (!right) {
            throw new IllegalStateException("Wrong result: " + what + ".");
        }
    }
}
