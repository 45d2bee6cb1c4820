package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A named set of tracks. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Playlist {
    @Id
    private int id;

    @Column(length = 120)
    private @Nullable String name;

    @ManyToMany
    private Set<Track> tracks = new HashSet<>();

    protected Playlist() {}

    public Playlist(int id, @Nullable String name) {
        this.id = id;
        this.name = name;
    }

    public int getId() {
        return id;
    }

    public @Nullable String getName() {
        return name;
    }

    public Set<Track> getTracks() {
        return tracks;
    }
}
