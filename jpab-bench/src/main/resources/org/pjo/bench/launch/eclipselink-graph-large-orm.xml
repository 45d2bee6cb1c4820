<?xml version="1.0" encoding="UTF-8"?>
<!-- Batch fetching. It gathers only across the roots of one query, so it would not help a batch of one tree. -->
<entity-mappings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/orm" version="2.5">
  <entity class="org.pjo.bench.model.Node">
    <attributes>
      <many-to-one name="leftChild" fetch="EAGER">
        <cascade>
          <cascade-all/>
        </cascade>
        <batch-fetch type="IN" size="50"/>
      </many-to-one>
      <many-to-one name="rightChild" fetch="EAGER">
        <cascade>
          <cascade-all/>
        </cascade>
        <batch-fetch type="IN" size="50"/>
      </many-to-one>
    </attributes>
  </entity>
</entity-mappings>
