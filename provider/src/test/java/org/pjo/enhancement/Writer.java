package org.pjo.enhancement;

import jakarta.persistence.Basic;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Has each thing that DataNucleus's enhancer cannot do alone, and an equals that a careless proxy would fail. */
@Entity
public class Writer extends Party {
    private static final long serialVersionUID = 1L;

    @ElementCollection
    private final List<String> prizes = new ArrayList<>();

    private String name = "unnamed";
    private Fee fee;

    @Version
    private Integer version;

    @Lob
    @Basic(fetch = FetchType.LAZY)
    private String biography;

    @ManyToOne(fetch = FetchType.LAZY)
    private Writer mentor;

    protected Writer() {}

    Writer(long id, String name, Writer mentor) {
        super(id);
        this.name = name;
        this.mentor = mentor;
        city = "Oslo";
        fee = new Fee(100, "NOK");
        biography = "Life of " + name;
        prizes.add("first");
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public String getCity() {
        return city;
    }

    public Fee getFee() {
        return fee;
    }

    public String getBiography() {
        return biography;
    }

    public void setBiography(String biography) {
        this.biography = biography;
    }

    public List<String> getPrizes() {
        return prizes;
    }

    public Writer getMentor() {
        return mentor;
    }

    @Override
    public boolean equals(Object other) {
        return other != null && getClass() == other.getClass() && name.equals(((Writer) other).name);
    }

    @Override
    public int hashCode() {
        return Objects.hash(getClass(), name);
    }

    @Embeddable
    public record Fee(long cents, String currency) implements Serializable {}

    static final class Editor {
        private Editor() {}

        static void rename(Writer writer, String name) {
            writer.name = name;
        }
    }
}
