package org.pjo.spring.internal.unit;

import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.Settings;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** What an application may have set up for Hibernate, and would miss if PJO passed over it in silence. */
final class Unsupported {
    private static final System.Logger LOG = System.getLogger("org.pjo");

    /** Without these, one tenant would see another's rows. */
    private static final List<String> TENANCY = List.of(
            "hibernate.multi_tenant_connection_provider",
            "hibernate.tenant_identifier_resolver",
            "hibernate.multi_tenant.schema_mapper");

    private static final String LISTEN = "Use an entity listener.";
    private static final Map<String, String> WITHOUT_EFFECT = Map.of(
            "hibernate.enable_lazy_load_no_trans", "Read lazy attributes in a transaction, or fetch them in the query.",
            "hibernate.session_factory.interceptor", LISTEN,
            "hibernate.session_factory.session_scoped_interceptor", LISTEN,
            "hibernate.integrator_provider", LISTEN,
            "hibernate.session_factory.statement_inspector", "PJO makes no SQL.");

    private Unsupported() {}

    static void check(Settings settings, @Nullable DataSource source) {
        for (String name : TENANCY) {
            if (settings.get(name) != null) {
                throw new PersistenceException(name + " is set, but PJO does not keep tenants apart. Give each tenant a"
                        + " unit of its own, or filter by tenant in the queries.");
            }
        }
        if (routes(source)) {
            throw new PersistenceException(
                    "The unit's data source routes among databases, but a unit has one heap. Give"
                            + " it one of the targets, and each other target a unit of its own if it holds other data.");
        }
        WITHOUT_EFFECT.forEach((name, advice) -> {
            Object value = settings.get(name);
            if (value != null && !value.toString().equalsIgnoreCase("false")) {
                LOG.log(Level.WARNING, name + " has no effect on PJO. " + advice);
            }
        });
    }

    private static boolean routes(@Nullable DataSource source) {
        return source instanceof DelegatingDataSource wrapper
                ? routes(wrapper.getTargetDataSource())
                : source instanceof AbstractRoutingDataSource;
    }
}
