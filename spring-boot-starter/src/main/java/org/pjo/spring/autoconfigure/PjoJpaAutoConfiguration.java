package org.pjo.spring.autoconfigure;

import org.pjo.spring.PjoRepositoryConfiguration;
import org.pjo.spring.internal.boot.JpaWanted;
import org.pjo.spring.internal.boot.UnitConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizationAutoConfiguration;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;

/** Makes PJO the JPA provider. It comes before Hibernate's auto-configuration, which then finds nothing left to do. */
@AutoConfiguration(
        after = {DataSourceAutoConfiguration.class, TransactionManagerCustomizationAutoConfiguration.class},
        before = {
            TransactionAutoConfiguration.class,
            DataSourceTransactionManagerAutoConfiguration.class,
            DataJpaRepositoriesAutoConfiguration.class
        },
        beforeName = "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration")
@Conditional(JpaWanted.class)
@Import({UnitConfiguration.class, PjoRepositoryConfiguration.class})
public final class PjoJpaAutoConfiguration {
    PjoJpaAutoConfiguration() {}
}
