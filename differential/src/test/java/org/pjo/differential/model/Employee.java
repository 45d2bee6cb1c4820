package org.pjo.differential.model;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The root of a joined hierarchy, with most basic types and several indexes. */
@Entity
@Inheritance(strategy = InheritanceType.JOINED)
@Table(
        indexes = {
            @Index(columnList = "name"),
            @Index(columnList = "age, score"),
            @Index(columnList = "salary"),
            @Index(columnList = "hired")
        })
public class Employee {
    @Id
    Integer id;

    @Column(nullable = false)
    String name;

    String nick;
    int age;
    Long score;

    @Column(precision = 10, scale = 2)
    BigDecimal salary;

    Double rating;
    Boolean active;

    @Enumerated(EnumType.STRING)
    @Column(columnDefinition = "varchar(10)")
    Grade grade;

    Grade potential;
    LocalDate hired;
    LocalDateTime seen;

    @Embedded
    Address address;

    @ManyToOne(fetch = FetchType.LAZY)
    Department department;

    @ManyToOne(fetch = FetchType.LAZY)
    Employee boss;

    @OneToMany(mappedBy = "boss")
    Set<Employee> reports = new HashSet<>();

    @OneToOne(mappedBy = "holder")
    Badge badge;

    @ManyToMany
    Set<Project> projects = new HashSet<>();

    @ElementCollection
    Set<String> tags = new HashSet<>();

    @ElementCollection
    @OrderColumn
    List<Integer> marks = new ArrayList<>();
}
