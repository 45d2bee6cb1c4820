package shop;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.util.List;
import org.pjo.enhancer.Enhanced;

/** Each run adds a visit to the heap {@code shop.pjo}, and prints what is stored. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory("shop")) {
            factory.runInTransaction(Main::visit);
            factory.runInTransaction(Main::report);
        }
    }

    private static void visit(EntityManager manager) {
        Customer customer = manager.find(Customer.class, "Ada");
        if (customer == null) {
            customer = new Customer("Ada");
            manager.persist(customer);
        }
        customer.visit();
    }

    private static void report(EntityManager manager) {
        List<Purchase> purchases = manager.createQuery(
                        "select p from Purchase p where p.customer.name = :name order by p.price", Purchase.class)
                .setParameter("name", "Ada")
                .getResultList();
        Purchase first = purchases.get(0);
        System.out.println("Visit " + first.getCustomer().getVisits() + ": "
                + purchases.stream().map(Purchase::getPrice).toList()
                + (first instanceof Enhanced ? ", enhanced" : ", plain"));
    }
}
