<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
  <entity class="org.pjo.queries.Zoo$Animal" name="Animal">
    <inheritance strategy="TABLE_PER_CLASS"/>
  </entity>
</entity-mappings>
