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
    private static final Sort ORDER = Sort.by("firstName");

    private final Customers customers;
    private final long[] ids;
    private final int[] checksums;
    private final int families;
    private final SplittableRandom random = new SplittableRandom(1);

    Workload(Customers customers, int rows) {
        this.customers = customers;
        this.ids = new long[rows];
        this.checksums = new int[rows];
        this.families = rows / FAMILY;
    }

    /** Warms up on the first half of the rows, and times the second. */
    double save() {
        save(0, ids.length / 2);
        double rate = save(ids.length / 2, ids.length);
        check(customers.count() == ids.length, "the count after saving");
        return rate;
    }

    private double save(int from, int to) {
        long start = System.nanoTime();
        for (int number = from; number < to; number++) {
            Customer customer = new Customer(number, families);
            checksums[number] = customer.checksum();
            ids[number] = customers.save(customer).id();
        }
        return rate(to - from, start);
    }

    double findById(Duration time) {
        return repeat(time, () -> {
            int number = random.nextInt(ids.length);
            check(
                    customers.findById(ids[number]).orElseThrow().checksum() == checksums[number],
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
                check(customer.checksum() == checksums[customer.number()], "a customer in a page");
                check(customer.firstName().compareTo(previous) >= 0, "the order of a page");
                previous = customer.firstName();
            }
        });
    }

    private static double repeat(Duration time, Runnable call) {
        long start = System.nanoTime();
        long calls = 0;
        do {
            call.run();
            calls++;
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
