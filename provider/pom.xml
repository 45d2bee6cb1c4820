<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pjo</groupId>
    <artifactId>pjo-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pjo-provider</artifactId>
  <name>PJO provider</name>
  <description>The Jakarta Persistence provider: bootstrap, mapping, persistence context, JPQL and Criteria.</description>

  <properties>
    <!-- These tests end before the optimising compiler pays for the core that it takes. -->
    <argLine>-XX:TieredStopAtLevel=1</argLine>
    <module.name>org.pjo.provider</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pjo</groupId>
      <artifactId>pjo-store</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pjo</groupId>
      <artifactId>pjo-enhancer</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.persistence</groupId>
      <artifactId>jakarta.persistence-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>antlr4-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.validation</groupId>
      <artifactId>jakarta.validation-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.hibernate.validator</groupId>
      <artifactId>hibernate-validator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.glassfish.expressly</groupId>
      <artifactId>expressly</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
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
            <id>pad</id>
            <phase>compile</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
        <configuration>
          <listener>false</listener>
          <treatWarningsAsErrors>true</treatWarningsAsErrors>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>antlr4</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The same tests again, on enhanced classes. It needs the agent jar, so it comes after packaging. -->
          <execution>
            <id>enhanced</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-XX:TieredStopAtLevel=1 "-javaagent:${project.basedir}/../enhancer/target/pjo-enhancer-${project.version}-agent.jar"</argLine>
              <reportNameSuffix>enhanced</reportNameSuffix>
              <excludes>
                <exclude>**/*$*</exclude>
                <exclude>org/pjo/crash/**</exclude>
                <!-- Their work is in JVMs of their own, which have no agent. -->
                <exclude>**/SmallHeapTest*</exclude>
                <exclude>**/QueryLimitsTest*</exclude>
              </excludes>
              <systemPropertyVariables>
                <test.enhanced>true</test.enhanced>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
