package org.pjo.crash;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;

@Entity
public class Account {
    @Id
    int id;

    long balance;

    /** How many transfers have touched this account. */
    long movements;

    @Version
    long version;
}
