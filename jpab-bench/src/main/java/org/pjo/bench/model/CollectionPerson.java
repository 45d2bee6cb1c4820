package org.pjo.bench.model;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.util.ArrayList;
import java.util.List;

/** The person of the Collection test. */
@Entity
@SuppressWarnings("NullAway.Init")
public class CollectionPerson extends AbstractPerson {
    @ElementCollection(fetch = FetchType.EAGER)
    private List<String> phones;

    /** For the provider. */
    protected CollectionPerson() {}

    /** Makes a person with these contents. */
    public CollectionPerson(Profile profile) {
        super(profile);
        phones = new ArrayList<>(profile.phones());
    }

    @Override
    public long read() {
        long sum = super.read();
        for (String phone : phones) {
            sum += phone.length();
        }
        return sum;
    }

    @Override
    public Profile profile() {
        return profileWith(new ArrayList<>(phones));
    }
}
