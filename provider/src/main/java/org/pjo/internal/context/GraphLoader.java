package org.pjo.internal.context;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.References;
import org.pjo.internal.context.layout.Containers;
import org.pjo.internal.graph.FetchPlan;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.store.internal.View;

/** Loads what a fetch plan names. It recurses along the plan, which is a small finite tree, and never along the data. */
final class GraphLoader {
    private GraphLoader() {}

    static void apply(Workspace workspace, Object entity, FetchPlan plan, View view) {
        apply(workspace, entity, null, plan, view);
    }

    private static void apply(
            Workspace workspace,
            @Nullable Object object,
            @Nullable Attribute holder,
            @Nullable FetchPlan plan,
            View view) {
        if (object == null || holder instanceof BasicAttribute) {
            return;
        }
        load(workspace, object, view);
        if (plan == null) {
            return;
        }
        ManagedMapping type =
                holder instanceof EmbeddedAttribute embedded ? embedded.embeddable() : workspace.factory.typeOf(object);
        for (FetchPlan.Step step : plan.steps(type.javaType())) {
            Attribute attribute = type.attribute(step.attribute());
            if (attribute instanceof BasicAttribute && attribute.lazy()) {
                References.loadFields(object);
            }
            if (attribute == null || attribute instanceof BasicAttribute) {
                continue;
            }
            Object value = attribute.property().get(object);
            if (value != null && attribute instanceof PluralAttribute plural) {
                load(workspace, value, view);
                applyToContent(workspace, value, plural, step, view);
            } else {
                apply(workspace, value, attribute, step.value(), view);
            }
        }
    }

    private static void applyToContent(
            Workspace workspace, Object container, PluralAttribute attribute, FetchPlan.Step step, View view) {
        if (step.value() != null) {
            Attribute holder = attribute instanceof ElementCollectionAttribute values ? values.element() : attribute;
            for (Object element : Containers.elements(container)) {
                apply(workspace, element, holder, step.value(), view);
            }
        }
        if (step.key() != null && container instanceof Map<?, ?> map) {
            Attribute holder = null;
            if (attribute.mapKey() instanceof MapKeyMapping.Stored stored) {
                holder = stored.key();
            } else if (attribute.mapKey() instanceof MapKeyMapping.OfElement own) {
                holder = own.path().get(own.path().size() - 1);
            }
            for (Object key : holder == null ? Set.of() : map.keySet()) {
                apply(workspace, key, holder, step.key(), view);
            }
        }
    }

    private static void load(Workspace workspace, Object value, View view) {
        workspace.loader.initialize(value, view);
        workspace.loader.finish();
    }
}
