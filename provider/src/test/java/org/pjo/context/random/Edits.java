package org.pjo.context.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Random changes. Two worlds that are alike, given generators with one seed, get the same change. */
final class Edits {
    /** Few, so that the id of a removed entity is soon used again. */
    private static final int IDS = 5;

    private final World world;
    private final Random random;
    private final List<Integer> projects;
    private final List<Integer> people;
    private final int unique;

    /** Takes the ids that exist, and a number that no earlier change was given. */
    Edits(World world, long seed, List<Integer> projects, List<Integer> people, int unique) {
        this.world = world;
        this.random = new Random(seed);
        this.projects = projects;
        this.people = people;
        this.unique = unique;
    }

    private <T> T anyOf(List<T> choices) {
        return choices.isEmpty() ? null : choices.get(random.nextInt(choices.size()));
    }

    private Person anyPerson() {
        Integer id = anyOf(people);
        return id == null || random.nextInt(5) == 0 ? null : world.person(id);
    }

    /** Makes any change, and names it. */
    String any() {
        int id = random.nextInt(IDS);
        if (random.nextInt(6) == 0) {
            return "person " + id + " " + person(id);
        }
        if (!projects.contains(id)) {
            Project project = new Project(id, unique);
            for (int i = random.nextInt(2); i > 0; i--) {
                within(project);
            }
            world.persist(project);
            return "project " + id + " created";
        }
        Project project = world.project(id);
        return "project " + id + " " + (random.nextInt(3) == 0 ? across(project) : within(project));
    }

    private String person(int id) {
        if (!people.contains(id)) {
            Person person = new Person(id);
            person.setMentor(anyPerson());
            world.persist(person);
            return "created";
        }
        if (random.nextInt(3) > 0) {
            world.person(id).setMentor(anyPerson());
            return "got a mentor";
        }
        for (int other : people) {
            if (Integer.valueOf(id).equals(Person.idOf(world.person(other).getMentor()))) {
                world.person(other).setMentor(null);
            }
        }
        for (int other : projects) {
            Project project = world.project(other);
            project.getMembers().removeIf(member -> member.getId() == id);
            if (Integer.valueOf(id).equals(Person.idOf(project.getLeader()))) {
                project.setLeader(null);
            }
        }
        world.remove(world.person(id));
        return "removed";
    }

    /** Changes the life of a project, or two projects together. */
    private String across(Project project) {
        Project other = world.project(anyOf(projects));
        String with = " with " + other.getId();
        switch (random.nextInt(7)) {
            case 0 -> {
                world.remove(project);
                return "removed";
            }
            case 1 -> {
                world.remove(project);
                world.persist(project);
                return "removed and persisted";
            }
            case 2 -> {
                world.persist(project);
                return "persisted again";
            }
            case 3 -> {
                int place = project.getPlace();
                project.setPlace(other.getPlace());
                other.setPlace(place);
                return "swapped places" + with;
            }
            case 4 -> {
                Project.Step step = anyOf(project.getSteps());
                if (project.getSteps().remove(step)) {
                    other.getSteps().add(random.nextInt(other.getSteps().size() + 1), step);
                }
                return "moved step " + step + with;
            }
            default -> {
                Task task = anyOf(project.sortedTasks());
                if (project.getTasks().remove(task)) {
                    other.add(task);
                }
                return "moved task " + (task == null ? null : task.getId()) + with;
            }
        }
    }

    /** Changes only what a merge of the project carries. */
    String within(Project project) {
        return switch (random.nextInt(6)) {
            case 0 -> attributes(project);
            case 1 -> members(project);
            case 2 -> steps(project);
            case 3 -> values(project);
            default -> tasks(project);
        };
    }

    /** Changes a project without reading anything that is lazy. */
    String attributes(Project project) {
        int kind = random.nextInt(5);
        switch (kind) {
            case 0 -> project.getLogo()[random.nextInt(2)]++;
            case 1 -> project.setLeader(anyPerson());
            case 2 -> project.setBudget(random.nextBoolean() ? null : new Project.Budget());
            case 3 -> project.setGoal(random.nextInt(4) == 0 ? null : new Project.Step("g" + unique));
            default -> {
                if (project.getBudget() != null) {
                    project.getBudget().amount++;
                }
            }
        }
        return "attribute " + kind;
    }

    private String members(Project project) {
        Person person = anyPerson();
        if (person != null && !project.getMembers().removeIf(member -> member.getId() == person.getId())) {
            project.getMembers().add(person);
        }
        return "member " + Person.idOf(person);
    }

    private String tasks(Project project) {
        int kind = random.nextInt(5);
        if (kind < 2) {
            project.add(kind == 0 ? new Task(unique) : new Task.Bug(unique));
            return "new task " + unique;
        }
        Task task = anyOf(project.sortedTasks());
        if (task != null && kind == 2) {
            project.getTasks().remove(task);
        } else if (task != null) {
            task.toggle("t" + random.nextInt(3));
        }
        return (kind == 2 ? "dropped task " : "tagged task ") + (task == null ? null : task.getId());
    }

    private String steps(Project project) {
        List<Project.Step> steps = project.getSteps();
        int kind = steps.isEmpty() ? 0 : random.nextInt(5);
        switch (kind) {
            case 0, 1 -> steps.add(random.nextInt(steps.size() + 1), new Project.Step("s" + unique));
            case 2 -> steps.remove(random.nextInt(steps.size()));
            case 3 -> Collections.shuffle(steps, random);
            default -> anyOf(steps).setText("e" + unique);
        }
        return "steps " + kind;
    }

    private String values(Project project) {
        String word = "w" + random.nextInt(3);
        int kind = random.nextInt(6);
        switch (kind) {
            case 0, 1 ->
                project.getNotes().add(random.nextInt(project.getNotes().size() + 1), word);
            case 2 -> project.getNotes().remove(word);
            case 3 -> project.setNotes(new ArrayList<>(List.of(word, "last")));
            case 4 -> project.getCosts().computeIfAbsent(word, key -> new Project.Budget()).amount++;
            default -> project.getCosts().remove(word);
        }
        return "values " + kind;
    }
}
