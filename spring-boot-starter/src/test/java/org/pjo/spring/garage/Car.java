package org.pjo.spring.garage;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

@Entity
public class Car {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Integer id;

    private String plate;

    protected Car() {}

    public Car(String plate) {
        this.plate = plate;
    }

    @Override
    public String toString() {
        return id + ":" + plate;
    }
}
