package org.pjo.differential.model;

import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Seeded data for the model. Values come from small pools, so that ties, matches and nulls are common. */
public final class Company {
    public static final List<Class<?>> CLASSES = List.of(
            Address.class,
            Department.class,
            Employee.class,
            Manager.class,
            Engineer.class,
            Badge.class,
            Project.class,
            Research.class,
            Product.class,
            TaskKey.class,
            Task.class,
            Shift.class,
            Initial.class,
            Asset.class,
            Laptop.class,
            Car.class);

    private static final List<String> WORDS = List.of(
            "ann",
            "Ann",
            "anna",
            "bob",
            "Bo b",
            " pad ",
            "",
            "a_b",
            "50%",
            "o'neil",
            "zoe",
            "\u00e9lan",
            "banana",
            "a");

    private final Random random;
    private final List<Object> all = new ArrayList<>();

    /** Takes the source of the values, which a query generator shares to get literals that match. */
    public Company(Random random) {
        this.random = random;
    }

    public String word() {
        return pick(WORDS);
    }

    public int whole() {
        return random.nextInt(14) - 2;
    }

    public BigDecimal decimal() {
        return BigDecimal.valueOf(whole() * 105L, 2);
    }

    /** Returns a multiple of a quarter, so that sums and products are exact in any order. */
    public double real() {
        return whole() / 4.0;
    }

    public LocalDate date() {
        return LocalDate.of(2019, 12, 30).plusDays(61L * whole());
    }

    public LocalDateTime moment() {
        return date().atTime(time());
    }

    public LocalTime time() {
        return LocalTime.of(random.nextInt(3) * 11, random.nextInt(2) * 45, random.nextInt(2) * 30);
    }

    public Instant instant() {
        return moment().toInstant(ZoneOffset.UTC);
    }

    public UUID token() {
        return new UUID(whole() / 3, 7);
    }

    public Grade grade() {
        return pick(List.of(Grade.values()));
    }

    /** Persists a few dozen entities. */
    public void populate(EntityManager manager) {
        List<Department> departments = many(6, this::department);
        List<Project> projects = many(7, this::project);
        List<Employee> employees = many(18, this::employee);
        for (int i = 1; i < departments.size(); i++) {
            List<Department> earlier = departments.subList(0, i);
            departments.get(i).parent = maybe(() -> pick(earlier));
            times(() -> pick(departments).duties.put(word(), pick(employees)));
        }
        for (int i = 0; i < employees.size(); i++) {
            Employee employee = employees.get(i);
            List<Employee> earlier = employees.subList(0, i);
            employee.boss = i == 0 ? null : maybe(() -> pick(earlier));
            employee.department = maybe(() -> pick(departments.subList(1, departments.size())));
            times(() -> employee.projects.add(pick(projects.subList(1, projects.size()))));
            if (random.nextBoolean()) {
                Badge badge = new Badge();
                badge.id = "b" + i;
                badge.clearance = maybe(this::whole);
                badge.holder = maybe(() -> employee);
                all.add(badge);
            }
        }
        List<Task> tasks = many(14, this::task);
        for (Task task : tasks) {
            task.assignee = maybe(() -> pick(employees));
            if (random.nextInt(5) > 0) {
                pick(projects).tasks.add(task);
            }
        }
        for (Shift shift : many(7, this::shift)) {
            shift.task = maybe(() -> pick(tasks));
        }
        for (Asset asset : many(8, this::asset)) {
            asset.keeper = maybe(() -> pick(employees));
        }
        all.forEach(manager::persist);
    }

    private Department department(int id) {
        Department department = new Department();
        department.id = (long) id;
        department.name = maybe(() -> WORDS.get(id));
        department.budget = maybe(this::decimal);
        department.address = maybe(this::address);
        times(() -> department.quotas.put(word(), whole()));
        times(() -> {
            Address site = address();
            site.city = word();
            department.sites.add(site);
        });
        return department;
    }

    private Address address() {
        Address address = new Address();
        address.city = maybe(this::word);
        address.zip = maybe(this::whole);
        return address;
    }

    private Employee employee(int id) {
        Employee employee = id % 3 == 0 ? new Employee() : id % 3 == 1 ? new Manager() : new Engineer();
        if (employee instanceof Manager manager) {
            manager.bonus = maybe(this::whole);
        } else if (employee instanceof Engineer engineer) {
            engineer.skill = maybe(this::word);
        }
        employee.id = id;
        employee.name = word();
        employee.nick = maybe(this::word);
        employee.age = whole();
        employee.score = maybe(() -> (long) whole());
        employee.salary = maybe(this::decimal);
        employee.rating = maybe(this::real);
        employee.active = maybe(random::nextBoolean);
        employee.grade = maybe(this::grade);
        employee.potential = maybe(this::grade);
        employee.hired = maybe(this::date);
        employee.seen = maybe(this::moment);
        employee.address = maybe(this::address);
        times(() -> employee.tags.add(word()));
        times(() -> employee.marks.add(whole()));
        return employee;
    }

    private Project project(int id) {
        Project project = id % 3 == 0 ? new Project() : id % 3 == 1 ? new Research() : new Product();
        if (project instanceof Research research) {
            research.topic = maybe(this::word);
        } else if (project instanceof Product product) {
            product.units = maybe(this::whole);
        }
        project.id = id;
        project.title = maybe(this::word);
        project.risk = maybe(this::real);
        project.due = maybe(this::date);
        project.weight = maybe(() -> (float) real());
        project.serial = maybe(() -> BigInteger.valueOf(whole()));
        project.stage = maybe(() -> (short) whole());
        project.standup = maybe(this::time);
        project.created = maybe(this::instant);
        project.token = maybe(this::token);
        project.priority = maybe(this::grade);
        return project;
    }

    private Task task(int id) {
        Task task = new Task();
        task.id = new TaskKey(id / 4, id % 4);
        task.summary = maybe(this::word);
        task.hours = maybe(this::whole);
        task.done = maybe(random::nextBoolean);
        return task;
    }

    private Shift shift(int id) {
        Shift shift = new Shift();
        shift.rota = id / 3;
        shift.slot = id % 3;
        shift.minutes = maybe(() -> (long) whole());
        return shift;
    }

    private Asset asset(int id) {
        Asset asset = random.nextBoolean() ? new Laptop() : new Car();
        if (asset instanceof Laptop laptop) {
            laptop.memory = maybe(this::whole);
        } else if (asset instanceof Car car) {
            car.plate = maybe(this::word);
        }
        asset.id = id;
        asset.price = maybe(this::decimal);
        return asset;
    }

    private <T> List<T> many(int count, IntFunction<T> make) {
        List<T> made = new ArrayList<>();
        for (int id = 1; id <= count; id++) {
            made.add(make.apply(id));
        }
        all.addAll(made);
        return made;
    }

    private void times(Runnable step) {
        for (int i = random.nextInt(4); i > 0; i--) {
            step.run();
        }
    }

    private <T> T maybe(Supplier<T> value) {
        return random.nextInt(5) == 0 ? null : value.get();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
