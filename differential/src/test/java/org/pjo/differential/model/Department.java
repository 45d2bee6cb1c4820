package org.pjo.differential.model;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tree, with maps of values and of entities. */
@Entity
public class Department {
    @Id
    Long id;

    @Column(unique = true)
    String name;

    @Column(precision = 12, scale = 2)
    BigDecimal budget;

    @Version
    int revision;

    @Embedded
    Address address;

    @ElementCollection
    List<Address> sites = new ArrayList<>();

    @ManyToOne(fetch = FetchType.LAZY)
    Department parent;

    @OneToMany(mappedBy = "department")
    List<Employee> staff = new ArrayList<>();

    @ElementCollection
    @MapKeyColumn(name = "item")
    Map<String, Integer> quotas = new HashMap<>();

    @ManyToMany
    @JoinTable(name = "duties")
    @MapKeyColumn(name = "duty")
    Map<String, Employee> duties = new HashMap<>();
}
