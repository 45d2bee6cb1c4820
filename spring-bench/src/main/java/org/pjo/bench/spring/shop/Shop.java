package org.pjo.bench.spring.shop;

import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.Pageable;

/** The main class of a trial's JVM. It prints a line for each figure. */
@SpringBootApplication(proxyBeanMethods = false)
public final class Shop {
    /** What a line with a figure starts with. Its name and its value follow. */
    public static final String SCORE = "score ";

    Shop() {}

    /** Takes the rows, or 0 to start and stop, and then the milliseconds of warm-up and of measurement. */
    public static void main(String[] arguments) {
        int rows = Integer.parseInt(arguments[0]);
        Duration warmUp = Duration.ofMillis(Long.parseLong(arguments[1]));
        Duration measure = Duration.ofMillis(Long.parseLong(arguments[2]));
        long start = System.nanoTime();
        try (ConfigurableApplicationContext context = SpringApplication.run(Shop.class)) {
            Customers customers = context.getBean(Customers.class);
            // The first query counts, so that nobody gains by putting work off until then.
            customers.findByLastName("Nobody", Pageable.ofSize(1));
            report("start", (System.nanoTime() - start) / 1e6);
            if (rows > 0) {
                Workload workload = new Workload(customers, rows);
                report("save", workload.save());
                workload.findById(warmUp);
                report("findById", workload.findById(measure));
                workload.page(warmUp);
                report("page", workload.page(measure));
            }
        }
    }

    private static void report(String name, double value) {
        System.out.println(SCORE + name + " " + value);
    }
}
