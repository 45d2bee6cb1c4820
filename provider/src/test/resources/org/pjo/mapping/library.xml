<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
  <description>Bibliothèque</description>
  <persistence-unit-metadata>
    <persistence-unit-defaults>
      <access>FIELD</access>
      <cascade-persist/>
      <entity-listeners>
        <entity-listener class="MappingFileTest$Stamper">
          <pre-persist method-name="stamp"/>
        </entity-listener>
      </entity-listeners>
    </persistence-unit-defaults>
  </persistence-unit-metadata>
  <package>org.pjo.mapping</package>
  <sequence-generator name="numbers" initial-value="500" allocation-size="1"/>
  <named-query name="Book.byTitle">
    <query><![CDATA[select b from Book b where b.title <> 'Émile']]></query>
  </named-query>
  <mapped-superclass class="MappingFileTest$Item">
    <attributes>
      <id name="id">
        <generated-value strategy="SEQUENCE" generator="numbers"/>
      </id>
      <version name="version"/>
    </attributes>
  </mapped-superclass>
  <entity class="MappingFileTest$Book">
    <table name="Bücher">
      <unique-constraint>
        <column-name>titre</column-name>
      </unique-constraint>
    </table>
    <inheritance strategy="JOINED"/>
    <attributes>
      <basic name="title">
        <column name="titre" length="12" nullable="false"/>
      </basic>
      <basic name="closed">
        <enumerated>STRING</enumerated>
      </basic>
      <many-to-one name="author" fetch="LAZY">
        <join-column name="writtenBy"/>
      </many-to-one>
      <element-collection name="prices">
        <map-key-column name="shop"/>
        <collection-table name="Prices"/>
      </element-collection>
      <embedded name="size">
        <attribute-override name="height">
          <column name="title"/>
        </attribute-override>
      </embedded>
      <transient name="scratch"/>
    </attributes>
  </entity>
  <entity class="MappingFileTest$Atlas">
    <exclude-default-listeners/>
  </entity>
  <entity class="MappingFileTest$Author" name="Writer">
    <attributes>
      <basic name="name">
        <column length="40"/>
      </basic>
      <one-to-many name="books" mapped-by="author">
        <order-by>title DESC</order-by>
      </one-to-many>
    </attributes>
  </entity>
  <embeddable class="MappingFileTest$Size"/>
  <converter class="EmbeddableTest$Cents" auto-apply="true"/>
</entity-mappings>
