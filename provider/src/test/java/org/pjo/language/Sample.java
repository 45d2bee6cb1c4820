package org.pjo.language;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.QueryHint;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDateTime;

@Entity
@NamedQuery(
        name = "Sample.from",
        query = "select s from Sample s where s.id >= :id order by s.id",
        hints = @QueryHint(name = "jakarta.persistence.query.timeout", value = "9000"))
@NamedQuery(name = "Sample.names", query = "select s.name from Sample s", resultClass = String.class)
class Sample {
    @Id
    long id;

    String name = "Banana";
    short small = 3;
    int number = 7;
    Integer missing;
    float ratio = 1.1f;
    DayOfWeek weekday = DayOfWeek.MONDAY;

    @Column(precision = 8, scale = 2)
    BigDecimal price = new BigDecimal("10.00");

    LocalDateTime moment = LocalDateTime.of(2024, 2, 29, 13, 45, 30, 500_000_000);

    Sample() {}

    Sample(long id) {
        this.id = id;
    }
}
