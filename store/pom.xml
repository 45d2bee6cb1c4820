<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pjo</groupId>
    <artifactId>pjo-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pjo-store</artifactId>
  <name>PJO store</name>
  <description>DBPersistable records: catalog, keys, indexes, constraints, sequences, transactions and locks.</description>

  <dependencies>
    <dependency>
      <groupId>org.pjo</groupId>
      <artifactId>pjo-heap</artifactId>
    </dependency>
  </dependencies>
</project>
