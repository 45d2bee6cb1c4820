package org.pjo.context.random;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.TreeMap;

/** The expected state: objects that no provider has seen. Tasks and steps exist while a project holds them. */
final class Model implements World, Serializable {
    private static final long serialVersionUID = 1L;

    final TreeMap<Integer, Project> projects = new TreeMap<>();
    final TreeMap<Integer, Person> people = new TreeMap<>();

    @SuppressWarnings("unchecked")
    static <T> T copyOf(T object) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
            out.flush();
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public Project project(int id) {
        return projects.get(id);
    }

    @Override
    public Person person(int id) {
        return people.get(id);
    }

    @Override
    public void persist(Object entity) {
        if (entity instanceof Project project) {
            projects.put(project.getId(), project);
        } else {
            people.put(((Person) entity).getId(), (Person) entity);
        }
    }

    @Override
    public void remove(Object entity) {
        projects.values().remove(entity);
        people.values().remove(entity);
    }
}
