package org.pjo.queries;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Index;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A model with every kind of attribute, and the few rows that the query files expect. */
final class Company {
    static final Class<?>[] CLASSES = {
        Department.class,
        Employee.class,
        Project.class,
        Country.class,
        Badge.class,
        Invoice.class,
        Line.class,
        Locker.class
    };

    private Company() {}

    public enum Level {
        JUNIOR,
        SENIOR
    }

    public enum Status {
        PRESENT,
        GONE
    }

    public static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean value) {
            return value == null ? null : value ? "Y" : "N";
        }

        @Override
        public Boolean convertToEntityAttribute(String value) {
            return value == null ? null : value.equals("Y");
        }
    }

    @Entity(name = "Country")
    public static class Country {
        @Id
        String code;

        String name;

        @Override
        public String toString() {
            return code;
        }
    }

    @Embeddable
    public static class Address {
        String city;
        String zip;

        @ManyToOne
        Country country;

        @Override
        public String toString() {
            return city + " " + zip + " " + country;
        }
    }

    @Entity(name = "Department")
    public static class Department {
        @Id
        int id;

        String name;
        Long budget;

        @OneToMany(mappedBy = "department")
        @OrderBy("name desc")
        List<Employee> employees = new ArrayList<>();

        @OneToMany(mappedBy = "department")
        @MapKey(name = "name")
        Map<String, Employee> byName = new HashMap<>();

        @ElementCollection
        List<Address> offices = new ArrayList<>();

        @ElementCollection
        Map<Project, Integer> hours = new HashMap<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Employee")
    @Table(indexes = {@Index(columnList = "name"), @Index(columnList = "age, salary")})
    @SecondaryTable(name = "Remarks")
    public static class Employee {
        @Id
        long id;

        @Version
        int version;

        String name;
        Integer age;

        @Column(precision = 10, scale = 2)
        BigDecimal salary;

        Level level;

        @Enumerated(EnumType.STRING)
        Status status;

        @Convert(converter = YesNo.class)
        Boolean remote;

        LocalDate hired;
        java.sql.Date born;
        char grade;

        @Column(table = "Remarks")
        String note;

        @Embedded
        Address address;

        @ManyToOne(fetch = FetchType.LAZY)
        Department department;

        @ManyToOne
        Employee manager;

        @OneToOne(mappedBy = "holder")
        Badge badge;

        @ElementCollection
        Set<String> skills = new HashSet<>();

        @ElementCollection
        Map<String, String> phones = new HashMap<>();

        @ManyToMany
        @OrderColumn
        List<Project> projects = new ArrayList<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Project")
    public static class Project {
        @Id
        int id;

        @Column(unique = true)
        String name;

        @ManyToMany(mappedBy = "projects")
        Set<Employee> members = new HashSet<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Badge")
    public static class Badge {
        @Id
        int id;

        @OneToOne
        Employee holder;

        @ManyToOne
        @JoinColumn(referencedColumnName = "name")
        Project opens;

        @Override
        public String toString() {
            return "badge" + id;
        }
    }

    @Entity(name = "Locker")
    public static class Locker {
        @Id
        @OneToOne
        Badge badge;

        int floor;

        @Override
        public String toString() {
            return "locker" + badge.id;
        }
    }

    @Embeddable
    public record InvoiceKey(String region, int serial) implements Serializable {}

    @Entity(name = "Invoice")
    @IdClass(InvoiceKey.class)
    public static class Invoice {
        @Id
        String region;

        @Id
        int serial;

        @OneToMany(mappedBy = "invoice")
        List<Line> lines = new ArrayList<>();

        @Override
        public String toString() {
            return region + serial;
        }
    }

    @Embeddable
    public record LineKey(String book, int place) implements Serializable {}

    @Entity(name = "Line")
    public static class Line {
        @EmbeddedId
        LineKey id;

        @ManyToOne
        Invoice invoice;

        double amount;

        @Override
        public String toString() {
            return id.book() + id.place();
        }
    }

    public record Card(String name, long age) {}

    /** Copies from an entity, which must therefore be complete. */
    public static class Report {
        private final String text;

        public Report(Employee employee) {
            text = employee.name + " under " + employee.manager;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    static void fill(EntityManager manager) {
        Country uk = country("UK", "Britain");
        Country fr = country("FR", "France");
        Project engine = project(1, "Engine");
        Project loom = project(2, "Loom");
        Department sales = department(1, "Sales", 1000L);
        sales.offices.addAll(List.of(address("Paris", "75", fr), address("Leeds", "L1", uk)));
        Department research = department(2, "Research", 3000L);
        research.offices.add(address("London", "N1", uk));
        research.hours.putAll(Map.of(engine, 70, loom, 30));

        Employee ada = employee(1, "Ada", 36, "500.00", Level.SENIOR, "2010-03-01", research, null);
        ada.address = address("London", "N1", uk);
        ada.skills.addAll(List.of("math", "java"));
        ada.projects.addAll(List.of(engine, loom));
        ada.phones.putAll(Map.of("home", "111", "work", "222"));
        ada.note = "founder";
        ada.born = java.sql.Date.valueOf("1990-12-10");
        Employee bob = employee(2, "Bob", 45, "300.00", Level.JUNIOR, "2015-07-15", sales, ada);
        bob.address = address("Paris", "75", fr);
        bob.skills.add("java");
        bob.projects.add(loom);
        bob.phones.put("work", "333");
        Employee cy = employee(3, "Cy", null, "300.00", Level.JUNIOR, "2020-01-31", sales, bob);
        Employee di = employee(4, "Di", 28, "450.50", Level.SENIOR, "2015-12-24", research, ada);
        di.address = address("London", "E2", uk);
        di.skills.add("go");
        di.projects.addAll(List.of(loom, engine));
        Employee ed = employee(5, "Ed", 45, null, null, null, null, null);
        cy.status = Status.GONE;
        ed.status = Status.GONE;

        Badge first = badge(1, ada, engine);
        Locker locker = new Locker();
        locker.badge = first;
        locker.floor = 7;
        List.of(uk, fr, engine, loom, project(3, "Idle"), sales, research, department(3, "Empty", null))
                .forEach(manager::persist);
        List.of(ada, bob, cy, di, ed, first, badge(2, di, null), locker).forEach(manager::persist);

        Invoice north = invoice("N", 1);
        Invoice south = invoice("S", 1);
        List.of(north, south, invoice("N", 2)).forEach(manager::persist);
        List.of(line("a", 1, north, 1.5), line("a", 2, north, 2.5), line("b", 1, south, 4), line("b", 2, null, 8))
                .forEach(manager::persist);
    }

    static Employee employee(
            long id,
            String name,
            Integer age,
            String salary,
            Level level,
            String hired,
            Department in,
            Employee under) {
        Employee employee = new Employee();
        employee.id = id;
        employee.name = name;
        employee.age = age;
        employee.salary = salary == null ? null : new BigDecimal(salary);
        employee.level = level;
        employee.status = Status.PRESENT;
        employee.remote = level == Level.SENIOR;
        employee.grade = level == Level.SENIOR ? 'A' : 'B';
        employee.hired = hired == null ? null : LocalDate.parse(hired);
        employee.department = in;
        employee.manager = under;
        return employee;
    }

    static Department department(int id, String name, Long budget) {
        Department department = new Department();
        department.id = id;
        department.name = name;
        department.budget = budget;
        return department;
    }

    static Address address(String city, String zip, Country country) {
        Address address = new Address();
        address.city = city;
        address.zip = zip;
        address.country = country;
        return address;
    }

    private static Country country(String code, String name) {
        Country country = new Country();
        country.code = code;
        country.name = name;
        return country;
    }

    private static Project project(int id, String name) {
        Project project = new Project();
        project.id = id;
        project.name = name;
        return project;
    }

    private static Badge badge(int id, Employee holder, Project opens) {
        Badge badge = new Badge();
        badge.id = id;
        badge.holder = holder;
        badge.opens = opens;
        return badge;
    }

    private static Invoice invoice(String region, int serial) {
        Invoice invoice = new Invoice();
        invoice.region = region;
        invoice.serial = serial;
        return invoice;
    }

    private static Line line(String book, int place, Invoice invoice, double amount) {
        Line line = new Line();
        line.id = new LineKey(book, place);
        line.invoice = invoice;
        line.amount = amount;
        return line;
    }
}
