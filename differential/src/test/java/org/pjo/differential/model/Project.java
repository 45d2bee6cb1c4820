package org.pjo.differential.model;

import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** The root of a single-table hierarchy. */
@Entity
@Table(indexes = @Index(columnList = "title"))
public class Project {
    @Id
    Integer id;

    String title;
    Double risk;
    LocalDate due;
    Float weight;
    BigInteger serial;
    Short stage;
    LocalTime standup;
    Instant created;
    UUID token;

    @Convert(converter = Initial.class)
    Grade priority;

    @ManyToMany(mappedBy = "projects")
    Set<Employee> team = new HashSet<>();

    @OneToMany
    @JoinColumn(name = "project_id")
    @OrderColumn(name = "place")
    List<Task> tasks = new ArrayList<>();
}
