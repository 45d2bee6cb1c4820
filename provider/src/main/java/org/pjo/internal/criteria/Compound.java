package org.pjo.internal.criteria;

import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CompoundSelection;
import jakarta.persistence.criteria.Selection;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** A tuple, an array or a constructed object, made from several selections. */
final class Compound<X> extends Selectable<X> implements CompoundSelection<X> {
    private final List<Selectable<?>> items = new ArrayList<>();

    /** Takes {@code Tuple}, an array class or the class to construct. */
    Compound(Class<?> javaType, List<? extends Selection<?>> selections) {
        super(javaType);
        for (Selection<?> selection : selections) {
            Selectable<?> item = ours(selection);
            if (item instanceof Compound<?> compound && compound.isRow()) {
                throw new IllegalArgumentException("A tuple or an array cannot be an item of another selection. "
                        + "List its items instead, or use construct().");
            }
            items.add(item);
        }
    }

    /** Tells whether this is a tuple or an array, whose items are the items of the select clause. */
    boolean isRow() {
        return getJavaType() == Tuple.class || getJavaType().isArray();
    }

    List<Selectable<?>> items() {
        return items;
    }

    void checkAliases() {
        Set<String> aliases = new HashSet<>();
        for (int i = 0; i < items.size(); i++) {
            String alias = items.get(i).getAlias();
            if (alias != null && !aliases.add(alias)) {
                throw new IllegalArgumentException("Two selection items have the alias '" + alias + "'. Rename one.");
            }
        }
    }

    List<Statement.Item> syntax(Translator translator) {
        List<Statement.Item> syntax = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            syntax.add(new Statement.Item(items.get(i).selected(translator, wanted(i)), null));
        }
        return syntax;
    }

    @Override
    Expr selected(Translator translator, Class<?> wanted) {
        return new Expr.Constructor(getJavaType().getName(), getJavaType(), syntax(translator), Span.NONE);
    }

    /** Returns the type that the array or constructor takes for a computed number, if that is not its own. */
    private Class<?> wanted(int position) {
        if (getJavaType().isArray()) {
            return getJavaType().getComponentType();
        }
        Class<?> wanted = Object.class;
        if (!isRow() && items.get(position) instanceof Computed<?> item && JavaTypes.isNumber(item.getJavaType())) {
            for (Constructor<?> constructor : getJavaType().getDeclaredConstructors()) {
                if (constructor.getParameterCount() == items.size()) {
                    Class<?> parameter = JavaTypes.boxed(constructor.getParameterTypes()[position]);
                    if (parameter.isAssignableFrom(item.boxedType())) {
                        return Object.class;
                    }
                    if (JavaTypes.isNumber(parameter) && JavaTypes.common(parameter, item.boxedType()) == parameter) {
                        wanted = parameter;
                    }
                }
            }
        }
        return wanted;
    }

    @Override
    public boolean isCompoundSelection() {
        return true;
    }

    @Override
    public List<Selection<?>> getCompoundSelectionItems() {
        return new ArrayList<>(items);
    }
}
