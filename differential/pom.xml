<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pjo</groupId>
    <artifactId>pjo-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pjo-differential</artifactId>
  <name>PJO differential test</name>
  <description>Compares PJO's answers to generated JPQL with those of Hibernate on H2. Tests only.</description>

  <properties>
    <!-- These tests end before the optimising compiler pays for the core that it takes. -->
    <argLine>-XX:TieredStopAtLevel=1</argLine>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pjo</groupId>
      <artifactId>pjo-provider</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hibernate.orm</groupId>
      <artifactId>hibernate-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Fuzzes queries with Jazzer after the tests. What it finds goes to the inputs that FuzzFindingsTest replays. -->
    <profile>
      <id>fuzz</id>
      <properties>
        <argLine>-XX:TieredStopAtLevel=4</argLine>
        <fuzz.seconds>600</fuzz.seconds>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <arguments>
                    <argument>-ea</argument>
                    <argument>-Xmx1g</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>com.code_intelligence.jazzer.Jazzer</argument>
                    <argument>--target_class=org.pjo.differential.QueryFuzzer</argument>
                    <argument>--target_args=target/fuzz</argument>
                    <argument>--instrumentation_includes=org.pjo.internal.query.**</argument>
                    <argument>--custom_hook_includes=org.pjo.internal.query.parse.**</argument>
                    <argument>--reproducer_path=target</argument>
                    <argument>-artifact_prefix=src/test/resources/org/pjo/differential/findings/</argument>
                    <argument>-dict=target/fuzz/words</argument>
                    <argument>-max_len=400</argument>
                    <argument>-timeout=60</argument>
                    <argument>-max_total_time=${fuzz.seconds}</argument>
                    <argument>target/fuzz/corpus</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
