package org.pjo.samples.tasks;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Serves projects and their tasks as JSON. */
@SpringBootApplication
public class TaskApplication {
    /** Starts the server. */
    public static void main(String[] arguments) {
        SpringApplication.run(TaskApplication.class, arguments);
    }
}
