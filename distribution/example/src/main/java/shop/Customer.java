package shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Customer {
    @Id
    private String name;

    private int visits;

    @OneToMany(mappedBy = "customer", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("price")
    private List<Purchase> purchases = new ArrayList<>();

    protected Customer() {}

    public Customer(String name) {
        this.name = name;
    }

    public int getVisits() {
        return visits;
    }

    /** Buys two things, each time dearer ones, and gives back the cheapest of all. */
    public void visit() {
        visits++;
        purchases.add(new Purchase(this, 10 * visits));
        purchases.add(new Purchase(this, 10 * visits + 5));
        purchases.remove(0);
    }
}
