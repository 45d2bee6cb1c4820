<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
  <persistence-unit name="shop">
    <provider>org.pjo.PjoPersistenceProvider</provider>
    <properties>
      <property name="pjo.heap" value="shop.pjo"/>
    </properties>
  </persistence-unit>
</persistence>
