package org.pjo.bench.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Index;
import jakarta.persistence.Table;
import java.util.List;

/** The person of the Index test. */
@Entity
@Table(indexes = @Index(name = "by_last_name", columnList = "lastName"))
@SuppressWarnings("NullAway.Init")
public class IndexedPerson extends AbstractPerson {
    private String phone;

    /** For the provider. */
    protected IndexedPerson() {}

    /** Makes a person with these contents. */
    public IndexedPerson(Profile profile) {
        super(profile);
        phone = profile.phones().get(0);
    }

    @Override
    public long read() {
        return super.read() + phone.length();
    }

    @Override
    public Profile profile() {
        return profileWith(List.of(phone));
    }
}
