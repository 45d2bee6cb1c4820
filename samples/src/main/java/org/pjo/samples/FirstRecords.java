package org.pjo.samples;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.pjo.samples.shop.Address;
import org.pjo.samples.shop.Album;
import org.pjo.samples.shop.Artist;
import org.pjo.samples.shop.Customer;
import org.pjo.samples.shop.Genre;
import org.pjo.samples.shop.Invoice;
import org.pjo.samples.shop.MediaType;
import org.pjo.samples.shop.Playlist;
import org.pjo.samples.shop.Track;

/** A very small shop, with made-up sales. */
final class FirstRecords {
    private static final BigDecimal PRICE = new BigDecimal("0.99");

    private final Genre classical = new Genre(1, "Classical");
    private final MediaType flac = new MediaType(1, "FLAC");

    private FirstRecords() {}

    /** Returns what to persist. Tracks and invoice lines follow by cascade. */
    static List<Object> entities() {
        return new FirstRecords().build();
    }

    private List<Object> build() {
        Artist holst = new Artist(1, "Gustav Holst");
        Album planets = new Album(1, "The Planets", holst);
        Track mars = track(1, "Mars, the Bringer of War", planets, 441);
        Track venus = track(2, "Venus, the Bringer of Peace", planets, 516);
        Track jupiter = track(3, "Jupiter, the Bringer of Jollity", planets, 456);

        Artist grieg = new Artist(2, "Edvard Grieg");
        Album peerGynt = new Album(2, "Peer Gynt", grieg);
        Track morning = track(4, "Morning Mood", peerGynt, 238);
        Track hall = track(5, "In the Hall of the Mountain King", peerGynt, 154);

        Playlist loud = new Playlist(1, "Loud");
        loud.getTracks().addAll(List.of(mars, jupiter, hall));
        Playlist quiet = new Playlist(2, "Quiet");
        quiet.getTracks().addAll(List.of(venus, morning));

        Address address = new Address("1 Example Street", "Bergen", null, "Norway", "5003");
        Customer customer = new Customer(1, "Sample", "Customer", null, address, null, null, "shop@example.org", null);
        Invoice first = invoice(1, customer, LocalDate.of(2025, 3, 14), List.of(mars, venus, jupiter));
        Invoice second = invoice(2, customer, LocalDate.of(2025, 4, 2), List.of(morning, hall));

        return List.of(classical, flac, holst, grieg, planets, peerGynt, loud, quiet, customer, first, second);
    }

    private Track track(int id, String name, Album album, int seconds) {
        Track track =
                new Track(id, name, album, flac, classical, album.getArtist().getName(), seconds * 1000, null, PRICE);
        album.add(track);
        return track;
    }

    private static Invoice invoice(int id, Customer customer, LocalDate day, List<Track> tracks) {
        BigDecimal total = PRICE.multiply(BigDecimal.valueOf(tracks.size()));
        Invoice invoice = new Invoice(id, customer, day, customer.getAddress(), total);
        for (Track track : tracks) {
            invoice.addLine(id * 100 + track.getId(), track, PRICE, 1);
        }
        return invoice;
    }
}
