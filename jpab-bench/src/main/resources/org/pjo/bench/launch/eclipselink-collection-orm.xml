<?xml version="1.0" encoding="UTF-8"?>
<!-- Batch fetching, which EclipseLink takes only from its own annotations or from this file. -->
<entity-mappings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/orm" version="2.5">
  <entity class="org.pjo.bench.model.CollectionPerson">
    <attributes>
      <element-collection name="phones" fetch="EAGER">
        <batch-fetch type="IN" size="50"/>
      </element-collection>
    </attributes>
  </entity>
</entity-mappings>
