package org.pjo.bench.spring.shop;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.transaction.annotation.Transactional;

/** Each call is a transaction of its own. */
public interface Customers extends JpaRepository<Customer, Long> {
    @Transactional(readOnly = true)
    Page<Customer> findByLastName(String lastName, Pageable page);
}
