package org.pjo.bench.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.util.Date;

/** The third level of the Inheritance test, and the only one with instances: the dates and the count. */
@Entity
@SuppressWarnings({"deprecation", "JavaUtilDate", "NullAway.Init"}) // The workload prescribes Date and @Temporal.
public class ExtendedPerson extends ContactPerson implements Member {
    @Temporal(TemporalType.DATE)
    private Date birthDate;

    @Temporal(TemporalType.DATE)
    private Date joinDate;

    @Temporal(TemporalType.DATE)
    private Date lastLogin;

    private int loginCount;

    /** For the provider. */
    protected ExtendedPerson() {}

    /** Makes a person with these contents. */
    public ExtendedPerson(Profile profile) {
        super(profile);
        birthDate = new Date(profile.birthDate());
        joinDate = new Date(profile.joinDate());
        lastLogin = new Date(profile.lastLogin());
        loginCount = profile.loginCount();
    }

    @Override
    public long read() {
        return birthDate.getTime() + joinDate.getTime() + lastLogin.getTime() + loginCount + readStrings();
    }

    @Override
    public Profile profile() {
        return profileWith(birthDate.getTime(), joinDate.getTime(), lastLogin.getTime(), loginCount);
    }

    @Override
    public void logIn(long now) {
        lastLogin = new Date(now);
        loginCount++;
    }
}
