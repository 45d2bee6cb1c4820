package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A recording that is for sale. */
@Entity
@Table(indexes = @Index(columnList = "name"))
@SuppressWarnings("NullAway.Init")
public class Track {
    @Id
    private int id;

    @Column(nullable = false, length = 200)
    private String name;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Album album;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private MediaType mediaType;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Genre genre;

    @Column(length = 220)
    private @Nullable String composer;

    private int milliseconds;

    private @Nullable Integer bytes;

    @Column(nullable = false, precision = 10, scale = 2)
    private BigDecimal unitPrice;

    protected Track() {}

    public Track(
            int id,
            String name,
            @Nullable Album album,
            MediaType mediaType,
            @Nullable Genre genre,
            @Nullable String composer,
            int milliseconds,
            @Nullable Integer bytes,
            BigDecimal unitPrice) {
        this.id = id;
        this.name = name;
        this.album = album;
        this.mediaType = mediaType;
        this.genre = genre;
        this.composer = composer;
        this.milliseconds = milliseconds;
        this.bytes = bytes;
        this.unitPrice = unitPrice;
    }

    public int getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public @Nullable Album getAlbum() {
        return album;
    }

    public MediaType getMediaType() {
        return mediaType;
    }

    public @Nullable Genre getGenre() {
        return genre;
    }

    public @Nullable String getComposer() {
        return composer;
    }

    public int getMilliseconds() {
        return milliseconds;
    }

    public @Nullable Integer getBytes() {
        return bytes;
    }

    public BigDecimal getUnitPrice() {
        return unitPrice;
    }
}
