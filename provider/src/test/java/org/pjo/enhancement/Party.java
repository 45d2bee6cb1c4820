package org.pjo.enhancement;

import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;

@MappedSuperclass
public abstract class Party implements Serializable {
    private static final long serialVersionUID = 1L;

    @Id
    private Long id;

    protected String city;

    protected Party() {}

    protected Party(long id) {
        this.id = id;
    }

    public Long getId() {
        return id;
    }
}
