package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.internal.type.Stamps;

/** Resolves a bulk update. */
final class Updates {
    private final Scope scope;
    private final Value.Entity target;
    private final EntityRows rows;
    private final Map<Range, Command.TableUpdate> tables = new LinkedHashMap<>();

    private Updates(Scope scope, Value.Entity target) {
        this.scope = scope;
        this.target = target;
        this.rows = target.rows().get();
    }

    static Command resolve(Scope scope, Value.Entity target, Statement.Update update) {
        scope.pathsFilter = false;
        Updates updates = new Updates(scope, target);
        update.assignments().forEach(updates::assign);
        if (update.versioned()) {
            updates.advanceVersion(update.target().span());
        }
        List<Term> read = new ArrayList<>(List.of(updates.rows.rootRow()));
        for (Command.TableUpdate table : updates.tables.values()) {
            read.add(new Term.RowOf(table.range()));
            table.assignments().forEach(assignment -> read.add(assignment.value()));
        }
        return new Command.Update(Query.Block.of(scope.group, read), read.get(0), List.copyOf(updates.tables.values()));
    }

    private void advanceVersion(Span span) {
        Value now = PathCalls.version(scope, target, span);
        BasicAttribute version = Objects.requireNonNull(target.type().version());
        Term next = Terms.convert(
                "next version",
                current -> Stamps.nextVersion(version.type(), current),
                Expressions.basic(now, span).decoded().term());
        Term stored = Terms.convert("store", Encoders.of(now, span), next);
        add(version.columns().get(0), stored, span);
    }

    private void assign(Statement.Assignment assignment) {
        Span span = assignment.path().span();
        Paths.Step step = Paths.last(scope, assignment.path());
        if (step == null) {
            Expressions.value(scope, assignment.path());
            throw new InvalidQueryException("Only an attribute can be set.", span);
        }
        Value value = Expressions.operand(scope, assignment.value());
        List<MappedColumn> columns = step.attribute().columns();
        if (!(step.rows() instanceof Value.Entity owner) || !isOwn(owner, step.attribute())) {
            throw new InvalidQueryException(
                    "An update can set only the attributes of " + target.type() + " itself, and " + step.attribute()
                            + " belongs to another entity.",
                    span);
        } else if (columns.isEmpty()) {
            throw new InvalidQueryException(
                    step.attribute() + " is not stored in the rows of " + target.type()
                            + ", so an update cannot set it.",
                    span);
        }
        List<Term> terms = stored(step, value, assignment.value().span());
        for (int i = 0; i < columns.size(); i++) {
            add(
                    owner.terms().equals(target.terms()) ? columns.get(i) : foreignKey(owner, columns.get(i)),
                    terms.get(i),
                    span);
        }
    }

    /** Tells whether an attribute is the target's, or the id of an entity whose key one of the target's columns holds. */
    private boolean isOwn(Value.Entity owner, Attribute attribute) {
        return owner.terms().equals(target.terms())
                || (owner.type().id().columns().containsAll(attribute.columns())
                        && owner.terms().stream().allMatch(term -> columnOf(term) != null));
    }

    private MappedColumn foreignKey(Value.Entity owner, MappedColumn idColumn) {
        return Objects.requireNonNull(columnOf(owner.column(idColumn)));
    }

    private @Nullable MappedColumn columnOf(Term term) {
        return target.type().attributes().stream()
                .filter(ToOneAttribute.class::isInstance)
                .flatMap(attribute -> attribute.columns().stream())
                .filter(column -> rows.column(column).equals(term))
                .findFirst()
                .orElse(null);
    }

    private List<Term> stored(Paths.Step step, Value value, Span span) {
        if (step.attribute() instanceof ToOneAttribute toOne && toOne.link() instanceof Link.SourceKey link) {
            List<Term> anyKey =
                    Collections.nCopies(toOne.target().id().columns().size(), Terms.NULL);
            Value.Entity model = Joins.byKey(scope, toOne.target(), anyKey, toOne.name(), false);
            List<Term> key = Operands.align(model, value, span).right();
            return Joins.byKey(scope, toOne.target(), key, toOne.name(), false)
                    .columns(link.toTarget().referenced());
        }
        Value model = Joins.value(scope, step.rows(), step.attribute(), step.path(), span);
        if (model instanceof Value.Basic column && value instanceof Value.Basic basic) {
            Operands.align(column, basic, span);
            boolean fits = Types.common(column.storeType(), basic.storeType()) != null;
            return List.of(
                    fits
                            ? basic.term()
                            : Terms.convert(
                                    "store",
                                    Encoders.of(column, span),
                                    basic.decoded().term()));
        }
        return Operands.align(model, value, span).right();
    }

    private void add(MappedColumn column, Term value, Span span) {
        MappedTable table = column.table();
        if (table.primaryKey().contains(column)
                && target.type().family().stream()
                        .anyMatch(member -> member.tables().size() > 1)) {
            throw new InvalidQueryException(
                    "The id of " + target.type() + " is kept in several tables, so an update cannot change it.", span);
        }
        Term.Field field = rows.column(column);
        Command.TableUpdate update = tables.computeIfAbsent(field.range(), range -> {
            List<Command.Assignment> key = new ArrayList<>();
            table.primaryKey().forEach(part -> key.add(new Command.Assignment(rows.column(part), target.column(part))));
            return new Command.TableUpdate(range, new ArrayList<>(), key);
        });
        if (update.assignments().stream().anyMatch(other -> other.field().equals(field))) {
            throw new InvalidQueryException("The column " + column + " is set twice.", span);
        }
        update.assignments().add(new Command.Assignment(field, value));
    }
}
