package org.pjo.internal.query.run;

import jakarta.persistence.EntityGraph;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.graph.FetchPlan;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.query.tree.Output;

/**
 * Loads what fetch joins and a graph name, from the query's view. A fetched collection is always whole and in its own
 * order: conditions on the join's alias choose the owners, so that a flush cannot lose the other elements.
 */
final class Fetcher {
    private final Frame frame;

    /** For each list of fetches, the objects that it has been applied to. */
    private final IdentityHashMap<List<Output.Fetch>, Set<Object>> done = new IdentityHashMap<>();

    Fetcher(Frame frame) {
        this.frame = frame;
    }

    void fetch(List<Results.Made> results) {
        FetchPlan graph = frame.options.graph() instanceof EntityGraph<?> given ? FetchPlan.of(given, false) : null;
        for (Results.Made result : results) {
            frame.step();
            fetch(result.entity(), result.fetches());
            if (graph != null) {
                frame.context.objects().applyGraph(result.entity(), graph, frame.view);
            }
        }
        frame.context.objects().finishLoads();
    }

    private void fetch(@Nullable Object owner, List<Output.Fetch> fetches) {
        if (owner == null
                || fetches.isEmpty()
                || !done.computeIfAbsent(fetches, absent -> Collections.newSetFromMap(new IdentityHashMap<>()))
                        .add(owner)) {
            return;
        }
        for (Output.Fetch fetch : fetches) {
            Attribute attribute = fetch.attribute();
            if (!attribute.owner().javaType().isInstance(owner)) {
                continue;
            }
            frame.context.objects().initialize(owner, attribute, frame.view);
            if (fetch.children().isEmpty()) {
                continue;
            }
            Object value = attribute.property().get(owner);
            if (attribute instanceof PluralAttribute && value != null) {
                for (Object element : value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value) {
                    fetch(element, fetch.children());
                }
            } else {
                fetch(value, fetch.children());
            }
        }
    }
}
