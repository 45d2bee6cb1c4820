package org.pjo.spring.garage;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

@Entity
public class Driver {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Integer id;

    @OneToMany(cascade = CascadeType.ALL, fetch = FetchType.EAGER)
    @JoinColumn(name = "keeper")
    @OrderBy("plate")
    private final List<Car> kept = new ArrayList<>();

    @ManyToMany(fetch = FetchType.EAGER)
    @JoinTable(
            name = "loan",
            joinColumns = @JoinColumn(name = "driver"),
            inverseJoinColumns = @JoinColumn(name = "car"))
    private final Set<Car> borrowed = new HashSet<>();

    public List<Car> kept() {
        return kept;
    }

    public Set<Car> borrowed() {
        return borrowed;
    }
}
