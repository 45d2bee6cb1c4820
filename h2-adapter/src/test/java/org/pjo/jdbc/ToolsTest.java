package org.pjo.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import liquibase.Liquibase;
import liquibase.Scope;
import liquibase.UpdateSummaryOutputEnum;
import liquibase.database.jvm.JdbcConnection;
import liquibase.exception.LiquibaseException;
import liquibase.resource.ClassLoaderResourceAccessor;
import liquibase.ui.LoggerUIService;
import org.flywaydb.core.Flyway;
import org.h2.bnf.context.DbContents;
import org.h2.bnf.context.DbTableOrView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tools that go by a driver's metadata. */
class ToolsTest {
    private static final String[] SCHEMA = {
        "create table owner (id bigint auto_increment, name varchar(30) default 'x' not null comment 'In full',"
                + " constraint owner_pk primary key (id))",
        "create table pet (owner bigint, pos int, weight numeric(5, 2), born timestamp(3),"
                + " constraint pet_pk primary key (owner, pos),"
                + " constraint pet_owner foreign key (owner) references owner on delete cascade on update restrict)",
        "create index pet_born on pet (born, weight)",
        "create view heavy as select * from pet where weight > 10"
    };

    @TempDir
    Path directory;

    @Test
    void metadataIsThatOfPlainH2() throws SQLException {
        try (Twins twins = new Twins(directory, "")) {
            List.of(SCHEMA).forEach(twins::agree);
            twins.reopen();
            assertThat(describe(twins.pjo().getMetaData()))
                    .containsExactlyElementsOf(describe(twins.h2().getMetaData()))
                    .hasSizeGreaterThan(20);
            assertThat(twins.pjo().getMetaData().getURL()).isEqualTo("jdbc:pjo:" + directory);
        }
    }

    private static List<String> describe(DatabaseMetaData database) throws SQLException {
        List<String> lines = new ArrayList<>(List.of(database.getDatabaseProductName(), database.getUserName()));
        lines.addAll(Outcomes.rows(database.getSchemas()));
        lines.addAll(Outcomes.rows(database.getTables("PJO", "PUBLIC", "%", new String[] {"TABLE", "VIEW"})));
        lines.addAll(Outcomes.rows(database.getColumns(null, "PUBLIC", "%", "%")));
        lines.addAll(Outcomes.rows(database.getPrimaryKeys(null, "PUBLIC", "PET")));
        lines.addAll(Outcomes.rows(database.getImportedKeys(null, "PUBLIC", "PET")));
        lines.addAll(Outcomes.rows(database.getExportedKeys(null, "PUBLIC", "OWNER")));
        Outcomes.rows(database.getIndexInfo(null, "PUBLIC", "PET", false, false), "INDEX_NAME", "COLUMN_NAME").stream()
                .filter(line -> line.startsWith("PET_BORN"))
                .forEach(lines::add);
        return lines;
    }

    @Test
    void theConsoleOfH2ReadsTheTables() throws SQLException {
        try (PjoDataSource source = new PjoDataSource("jdbc:pjo:mem:");
                Connection connection = source.getConnection()) {
            Outcomes.execute(connection, SCHEMA);
            DbContents contents = new DbContents();
            contents.readContents(source.getUrl(), connection);
            assertThat(contents.getDefaultSchema().getTables())
                    .extracting(DbTableOrView::getName)
                    .containsOnly("OWNER", "PET", "HEAVY");
        }
    }

    @Test
    void flywayMigratesValidatesAndCleans() throws SQLException {
        try (PjoDataSource source = new PjoDataSource("jdbc:pjo:" + directory)) {
            assertThat(flyway(source, "1").migrate().migrationsExecuted).isEqualTo(1);
        }
        try (PjoDataSource source = new PjoDataSource("jdbc:pjo:" + directory);
                Connection connection = source.getConnection()) {
            Flyway flyway = flyway(source, "latest");
            assertThat(flyway.migrate().migrationsExecuted).isEqualTo(1);
            flyway.validate();
            assertThat(Outcomes.rows(connection, "select name, city from owner join pet on owner.id = owner_id"))
                    .containsExactly("Ada | London");
            flyway.clean();
            assertThat(Outcomes.declarations(connection)).containsExactly("schema | PUBLIC | null");
        }
    }

    private static Flyway flyway(PjoDataSource source, String target) {
        return Flyway.configure()
                .dataSource(source)
                .locations("classpath:org/pjo/jdbc/flyway")
                .target(target)
                .cleanDisabled(false)
                .load();
    }

    @Test
    void liquibaseUpdatesRollsBackAndDrops() throws Exception {
        // Or it would report each command to its vendor.
        System.setProperty("liquibase.analytics.enabled", "false");
        Scope.child(Scope.Attr.ui.name(), new LoggerUIService(), this::updateRollBackAndDrop);
    }

    private void updateRollBackAndDrop() throws SQLException, LiquibaseException {
        try (PjoDataSource source = new PjoDataSource("jdbc:pjo:" + directory);
                Connection connection = source.getConnection();
                Liquibase liquibase = new Liquibase(
                        "org/pjo/jdbc/changelog.yaml",
                        new ClassLoaderResourceAccessor(),
                        new JdbcConnection(source.getConnection()))) {
            liquibase.setShowSummaryOutput(UpdateSummaryOutputEnum.LOG);
            liquibase.update("");
            liquibase.update("");
            assertThat(Outcomes.rows(connection, "select full_name, city from owner"))
                    .containsExactly("Ada | London");
            liquibase.rollback(1, "");
            assertThat(Outcomes.rows(connection, "table owner")).containsExactly("1 | Ada");
            liquibase.dropAll();
            assertThat(Outcomes.rows(connection, "show tables")).isEmpty();
        }
    }
}
