package org.pjo.spring.hibernate;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.Formula;

@Entity
public class Restricted {
    @Id
    Long id;

    @Formula("(select count(*) from somewhere s where s.owner = id)")
    Long total;
}
