package org.pjo.differential;

import static org.pjo.differential.Kind.DATE;
import static org.pjo.differential.Kind.DECIMAL;
import static org.pjo.differential.Kind.FLAG;
import static org.pjo.differential.Kind.GRADE;
import static org.pjo.differential.Kind.HUGE;
import static org.pjo.differential.Kind.INSTANT;
import static org.pjo.differential.Kind.LONG;
import static org.pjo.differential.Kind.MOMENT;
import static org.pjo.differential.Kind.POTENTIAL;
import static org.pjo.differential.Kind.PRIORITY;
import static org.pjo.differential.Kind.REAL;
import static org.pjo.differential.Kind.SINGLE;
import static org.pjo.differential.Kind.SMALL;
import static org.pjo.differential.Kind.TEXT;
import static org.pjo.differential.Kind.TIME;
import static org.pjo.differential.Kind.TOKEN;
import static org.pjo.differential.Kind.WHOLE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pjo.differential.Link.Form;
import org.pjo.differential.model.Company;

/** What the generator knows of one entity. It is written out here so that neither provider's metamodel is trusted. */
final class Shape {
    private static final Map<String, Shape> ALL = new LinkedHashMap<>();

    static {
        root("Department")
                .id(LONG, "id")
                .has(TEXT, "name", "address.city")
                .has(WHOLE, "address.zip")
                .has(DECIMAL, "budget")
                .link("parent", Form.ONE, "Department")
                .link("staff", Form.BAG, "Employee")
                .link("duties", Form.MAP, "Employee")
                .values("quotas", Form.MAP, WHOLE)
                .values("sites", Form.BAG, null);
        Shape employee = root("Employee")
                .id(WHOLE, "id")
                .has(TEXT, "name", "nick", "address.city")
                .has(WHOLE, "age", "address.zip")
                .has(LONG, "score")
                .has(DECIMAL, "salary")
                .has(REAL, "rating")
                .has(FLAG, "active")
                .has(GRADE, "grade")
                .has(POTENTIAL, "potential")
                .has(DATE, "hired")
                .has(MOMENT, "seen")
                .link("department", Form.ONE, "Department")
                .link("boss", Form.ONE, "Employee")
                .link("badge", Form.INVERSE_ONE, "Badge")
                .link("reports", Form.BAG, "Employee")
                .link("projects", Form.BAG, "Project")
                .values("tags", Form.BAG, TEXT)
                .values("marks", Form.LIST, WHOLE);
        employee.subtype("Manager").has(WHOLE, "bonus");
        employee.subtype("Engineer").has(TEXT, "skill");
        root("Badge").id(TEXT, "id").has(WHOLE, "clearance").link("holder", Form.ONE, "Employee");
        Shape project = root("Project")
                .id(WHOLE, "id")
                .has(TEXT, "title")
                .has(REAL, "risk")
                .has(DATE, "due")
                .has(SINGLE, "weight")
                .has(HUGE, "serial")
                .has(SMALL, "stage")
                .has(TIME, "standup")
                .has(INSTANT, "created")
                .has(TOKEN, "token")
                .has(PRIORITY, "priority")
                .link("team", Form.BAG, "Employee")
                .link("tasks", Form.LIST, "Task");
        project.subtype("Research").has(TEXT, "topic");
        project.subtype("Product").has(WHOLE, "units");
        root("Task")
                .id(WHOLE, "id.batch", "id.seq")
                .has(TEXT, "summary")
                .has(WHOLE, "hours")
                .has(FLAG, "done")
                .link("assignee", Form.ONE, "Employee");
        root("Shift").id(WHOLE, "rota", "slot").has(LONG, "minutes").link("task", Form.ONE, "Task");
        Shape asset = root("Asset").id(WHOLE, "id").has(DECIMAL, "price").link("keeper", Form.ONE, "Employee");
        asset.subtype("Laptop").has(WHOLE, "memory");
        asset.subtype("Car").has(TEXT, "plate");
    }

    final String name;
    final Shape root;
    final List<Term> ids = new ArrayList<>();
    /** The ids, then the inherited attributes, then the entity's own. */
    final List<Term> terms = new ArrayList<>();

    final List<Link> links = new ArrayList<>();
    final List<Shape> subtypes = new ArrayList<>();

    private Shape(String name, Shape root) {
        this.name = name;
        this.root = root == null ? this : root;
        ALL.put(name, this);
    }

    static Shape named(String name) {
        return ALL.get(name);
    }

    static List<Shape> all() {
        return List.copyOf(ALL.values());
    }

    boolean offers(Kind kind) {
        return terms.stream().anyMatch(term -> term.kind() == kind);
    }

    Class<?> type() {
        return Company.CLASSES.stream()
                .filter(type -> type.getSimpleName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Shape root(String name) {
        return new Shape(name, null);
    }

    private Shape subtype(String subtypeName) {
        Shape subtype = new Shape(subtypeName, this);
        subtype.ids.addAll(ids);
        subtype.terms.addAll(terms);
        subtype.links.addAll(links);
        subtypes.add(subtype);
        return subtype;
    }

    private Shape id(Kind kind, String... paths) {
        ids.addAll(has(kind, paths).terms);
        return this;
    }

    private Shape has(Kind kind, String... paths) {
        for (String path : paths) {
            terms.add(new Term(path, kind));
        }
        return this;
    }

    private Shape link(String path, Form form, String target) {
        links.add(new Link(path, form, target, null));
        return this;
    }

    private Shape values(String path, Form form, Kind element) {
        links.add(new Link(path, form, null, element));
        return this;
    }
}
