package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.spring.Applications.NOTES;

import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.jdbc.PjoDataSource;
import org.pjo.spring.autoconfigure.PjoDataSourceAutoConfiguration;
import org.pjo.spring.autoconfigure.PjoJpaAutoConfiguration;
import org.pjo.spring.internal.boot.NoGeneratedRepositories;
import org.pjo.spring.notes.Note;
import org.pjo.spring.notes.Notes;
import org.pjo.spring.notes.NotesPackage;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jpa.EntityManagerFactoryBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.core.OverridingClassLoader;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.javapoet.ClassName;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.jdbc.datasource.lookup.IsolationLevelDataSourceRouter;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;

/** The ways in which an application starts, other than the usual one. */
class StartUpTest {
    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Automatic {}

    @Configuration(proxyBeanMethods = false)
    @EnableJpaRepositories(basePackageClasses = Notes.class)
    @Import(PjoRepositoryConfiguration.class)
    static class WithoutBoot {
        @Bean
        PjoDataSource dataSource() {
            return new PjoDataSource("jdbc:pjo:mem:plain");
        }

        @Bean
        LocalContainerEntityManagerFactoryBean entityManagerFactory(DataSource dataSource) {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(dataSource);
            factory.setJpaVendorAdapter(new PjoJpaVendorAdapter());
            factory.setPackagesToScan(Note.class.getPackageName());
            return factory;
        }

        @Bean
        JpaTransactionManager transactionManager(EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }
    }

    @Test
    void withoutBoot() {
        try (var context = new AnnotationConfigApplicationContext(WithoutBoot.class)) {
            context.getBean(Notes.class).save(new Note("plain"));
            assertThat(context.getBean(Notes.class).texts()).containsExactly("plain");
            assertThat(new JdbcTemplate(context.getBean(DataSource.class))
                            .queryForObject("select bodyText from Note", String.class))
                    .isEqualTo("plain");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {DataSourceAutoConfiguration.class, HibernateJpaAutoConfiguration.class})
    void backsOffWhereTheApplicationTurnsJpaOff(Class<?> excluded) {
        new ApplicationContextRunner()
                .withUserConfiguration(Automatic.class)
                .withPropertyValues(
                        "spring.autoconfigure.exclude=" + excluded.getName(),
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.flyway.enabled=false",
                        "spring.liquibase.enabled=false")
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(EntityManagerFactory.class));
    }

    @Test
    void aSecondUnitFromTheBuilderGetsItsOwnHeap() {
        NOTES.withBean(
                        "dataSource",
                        DataSource.class,
                        () -> new DriverManagerDataSource("jdbc:h2:mem:one"),
                        bean -> bean.setPrimary(true))
                .withBean("other", DataSource.class, () -> new DriverManagerDataSource("jdbc:h2:mem:two"))
                .withPropertyValues("pjo.heap=mem:main")
                .run(context -> {
                    context.getBean(Notes.class).save(new Note("main"));
                    LocalContainerEntityManagerFactoryBean second = context.getBean(EntityManagerFactoryBuilder.class)
                            .dataSource(context.getBean("other", DataSource.class))
                            .packages(Note.class)
                            .build();
                    second.afterPropertiesSet();
                    try (EntityManagerFactory factory = second.getObject()) {
                        assertThat(factory.<Note>callInTransaction(manager -> manager.find(Note.class, 1)))
                                .isNull();
                    }
                    assertThat(context.getBean(Notes.class).count()).isEqualTo(1);
                });
    }

    @Test
    void aheadOfTimeProcessingDoesNotStartHibernate() {
        InMemoryGeneratedFiles files = new InMemoryGeneratedFiles();
        try (var context = new AnnotationConfigApplicationContext()) {
            new NoGeneratedRepositories().postProcessEnvironment(context.getEnvironment(), new SpringApplication());
            context.register(
                    NotesPackage.class,
                    PjoDataSourceAutoConfiguration.class,
                    DataSourceAutoConfiguration.class,
                    PjoJpaAutoConfiguration.class,
                    DataJpaRepositoriesAutoConfiguration.class);
            DefaultGenerationContext generation =
                    new DefaultGenerationContext(new NameGenerator(ClassName.get(NotesPackage.class)), files);
            new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
            generation.writeGeneratedContent();
        }
        assertThat(files.getGeneratedFiles(GeneratedFiles.Kind.SOURCE).keySet())
                .anyMatch(name -> name.contains("Notes__BeanDefinitions"))
                .noneMatch(name -> name.contains("AotRepository"));
    }

    /** As DevTools does it: the application's classes are loaded anew, and the libraries' are not. */
    @Test
    void aRestartWithANewClassLoaderKeepsTheData(@TempDir Path directory) {
        for (long run = 1; run <= 2; run++) {
            ClassLoader restarted = new OverridingClassLoader(getClass().getClassLoader()) {
                @Override
                protected boolean isEligibleForOverriding(String name) {
                    return name.startsWith(Note.class.getPackageName());
                }
            };
            long expected = run;
            NOTES.withClassLoader(restarted)
                    .withPropertyValues("pjo.heap=" + directory)
                    .run(context -> {
                        Class<?> note = restarted.loadClass(Note.class.getName());
                        @SuppressWarnings("unchecked")
                        CrudRepository<Object, Integer> notes = context.getBean("notes", CrudRepository.class);
                        notes.save(note.getConstructor(String.class).newInstance("run"));
                        assertThat(notes.findAll())
                                .hasSize((int) expected)
                                .allMatch(note::isInstance)
                                .noneMatch(Note.class::isInstance);
                    });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"deferred", "lazy"})
    void theFactoryMayStartInTheBackground(String mode) {
        ApplicationContextRunner application = NOTES.withConfiguration(
                        AutoConfigurations.of(TaskExecutionAutoConfiguration.class))
                .withPropertyValues(
                        "spring.data.jpa.repositories.bootstrap-mode=" + mode, "spring.jpa.bootstrap=async");
        assertThat(Applications.add(application, "late")).containsExactly("late");
    }

    @Test
    void everyBeanMayBeLazy() {
        ApplicationContextRunner application = NOTES.withInitializer(
                context -> context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()));
        assertThat(Applications.add(application, "late")).containsExactly("late");
    }

    /** As libraries that log or trace SQL do it. */
    @Test
    void theDataSourceMayBeHiddenBehindAProxy() {
        BeanPostProcessor hiding = new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof DataSource source
                        ? ProxyFactory.getProxy(DataSource.class, new SingletonTargetSource(source))
                        : bean;
            }
        };
        assertThat(Applications.add(NOTES.withBean(BeanPostProcessor.class, () -> hiding), "only"))
                .containsExactly("only");
    }

    @Test
    void aDataSourceThatRoutesIsRefused() {
        Applications.assertRefused(
                NOTES.withPropertyValues("pjo.heap=mem:tenants").withBean(DataSource.class, () -> {
                    AbstractRoutingDataSource routing = new IsolationLevelDataSourceRouter();
                    routing.setTargetDataSources(Map.of());
                    routing.setDefaultTargetDataSource(new DriverManagerDataSource("jdbc:h2:mem:tenant"));
                    return routing;
                }),
                "routes",
                "one heap");
    }
}
