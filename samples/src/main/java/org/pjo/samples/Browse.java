package org.pjo.samples;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Tuple;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import org.pjo.samples.shop.Invoice;
import org.pjo.samples.shop.InvoiceLine;

/** The second JVM: it opens the heap that {@link Store} left, and queries it. */
public final class Browse {
    private Browse() {}

    /** Takes the heap's directory. */
    public static void main(String[] arguments) {
        System.out.println("JVM " + ProcessHandle.current().pid() + " opens it again and asks, in JPQL:");
        try (EntityManagerFactory factory =
                        Persistence.createEntityManagerFactory("shop", Map.of("pjo.heap", arguments[0]));
                EntityManager manager = factory.createEntityManager()) {
            show(manager, "Tracks", "%,d", "select count(t) from Track t");
            show(manager, "Playlist entries", "%,d", "select count(t) from Playlist p join p.tracks t");
            show(manager, "Invoice totals", "%.2f", "select coalesce(sum(i.total), 0.00) from Invoice i");
            showBestSellers(manager);
            showLatestInvoice(manager);
        } catch (PersistenceException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private static void show(EntityManager manager, String label, String format, String query) {
        String answer =
                String.format(Locale.ROOT, format, manager.createQuery(query).getSingleResult());
        System.out.printf(Locale.ROOT, "  %-17s %8s   %s%n", label, answer, query);
    }

    private static void showBestSellers(EntityManager manager) {
        String query = """
                select a.name, sum(l.unitPrice * l.quantity) as sales
                from InvoiceLine l join l.track.album.artist a
                group by a.id, a.name
                order by sales desc, a.name""";
        System.out.println("  Best-selling artists");
        for (Tuple row :
                manager.createQuery(query, Tuple.class).setMaxResults(3).getResultList()) {
            System.out.printf(Locale.ROOT, "    %7.2f  %s%n", row.get("sales", BigDecimal.class), row.get(0));
        }
    }

    /** The customer, the lines and their tracks are loaded as they are first used. */
    private static void showLatestInvoice(EntityManager manager) {
        Invoice invoice = manager.createQuery(
                        "select i from Invoice i order by i.issued desc, i.id desc", Invoice.class)
                .setMaxResults(1)
                .getSingleResultOrNull();
        if (invoice == null) {
            return;
        }
        System.out.println("  Latest invoice: " + invoice.getIssued() + ", to "
                + invoice.getCustomer().getFirstName() + " "
                + invoice.getCustomer().getLastName());
        for (InvoiceLine line : invoice.getLines()) {
            System.out.printf(
                    Locale.ROOT,
                    "    %7.2f  %s%n",
                    line.getUnitPrice(),
                    line.getTrack().getName());
        }
    }
}
