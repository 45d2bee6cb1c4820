package org.pjo.bench.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * A job whose main class takes the database's directory, the contender and the arguments.
 *
 * @param title tells the task from the contender's others, and names a peer's further tuning
 */
public record Task(
        Contender contender,
        String title,
        List<String> managedClasses,
        Class<?> main,
        List<?> arguments,
        int cacheKibibytes)
        implements Job {

    /** Makes a task with the usual cache for H2. */
    public Task(Contender contender, String title, List<String> managedClasses, Class<?> main, List<?> arguments) {
        this(contender, title, managedClasses, main, arguments, USUAL_CACHE_KIBIBYTES);
    }

    @Override
    public String name() {
        return contender + "_" + title;
    }

    @Override
    public List<String> tunings() {
        return List.of(contender.product().toString(), contender.product() + "-" + title);
    }

    @Override
    public String mainClass() {
        return main.getName();
    }

    @Override
    public List<String> toArguments() {
        List<String> all = new ArrayList<>(List.of(contender.toString()));
        arguments.forEach(argument -> all.add(argument.toString()));
        return all;
    }
}
