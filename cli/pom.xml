<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pjo</groupId>
    <artifactId>pjo-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pjo-cli</artifactId>
  <name>PJO command line</name>
  <description>The pjo command: inspect, check, back up, import, export and query a heap.</description>

  <properties>
    <module.name>org.pjo.cli</module.name>
    <public.api.absent>true</public.api.absent>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pjo</groupId>
      <artifactId>pjo-h2-adapter</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>all</shadedClassifierName>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <!-- The command never sees an entity. -->
                <excludes>
                  <exclude>org.pjo:pjo-enhancer</exclude>
                  <exclude>org.datanucleus:*</exclude>
                  <exclude>org.ow2.asm:asm-*</exclude>
                  <exclude>org.antlr:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>**/module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.pjo.cli.internal.Pjo</mainClass>
                  <manifestEntries>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The same tests on the packaged jar alone, which leaves libraries out. -->
          <execution>
            <id>packaged</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-XX:TieredStopAtLevel=1</argLine>
              <classesDirectory>${project.build.directory}/${project.build.finalName}-all.jar</classesDirectory>
              <classpathDependencyScopeExclude>runtime</classpathDependencyScopeExclude>
              <reportNameSuffix>packaged</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
