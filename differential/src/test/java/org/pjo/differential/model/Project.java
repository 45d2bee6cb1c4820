package org.pjo.differential.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The root of a single-table hierarchy. */
@Entity
@Table(indexes = @Index(columnList = "title"))
public class Project {
    @Id Integer id;
    String title;
    Double risk;
    LocalDate due;
    @ManyToMany(mappedBy = "projects") Set<Employee> team = new HashSet<>();
    @OneToMany @JoinColumn(name = "project_id") @OrderColumn(name = "place") List<Task> tasks = new ArrayList<>();
}
