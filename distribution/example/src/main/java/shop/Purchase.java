package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Purchase {
    @Id
    @GeneratedValue
    private Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    private Customer customer;

    private int price;

    protected Purchase() {}

    Purchase(Customer customer, int price) {
        this.customer = customer;
        this.price = price;
    }

    public Customer getCustomer() {
        return customer;
    }

    public int getPrice() {
        return price;
    }
}
