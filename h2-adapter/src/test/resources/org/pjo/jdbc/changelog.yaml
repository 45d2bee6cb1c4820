databaseChangeLog:
  - changeSet:
      id: create
      author: test
      changes:
        - createTable:
            tableName: owner
            columns:
              - column: {name: id, type: bigint, autoIncrement: true, constraints: {primaryKey: true}}
              - column: {name: name, type: varchar(30)}
        - createTable:
            tableName: pet
            columns:
              - column: {name: id, type: bigint, constraints: {nullable: false}}
              - column: {name: owner_id, type: bigint}
        - addPrimaryKey: {tableName: pet, columnNames: id, constraintName: pet_pk}
        - addForeignKeyConstraint:
            {baseTableName: pet, baseColumnNames: owner_id, referencedTableName: owner, referencedColumnNames: id,
             constraintName: pet_owner, onDelete: CASCADE}
        - createIndex: {tableName: owner, indexName: owner_name, columns: [{column: {name: name}}]}
        - createSequence: {sequenceName: pet_seq, startValue: 5}
        - insert: {tableName: owner, columns: [{column: {name: name, value: Ada}}]}
  - changeSet:
      id: change
      author: test
      preConditions:
        - tableExists: {tableName: owner}
        - columnExists: {tableName: owner, columnName: name}
        - primaryKeyExists: {tableName: pet, primaryKeyName: pet_pk}
        - indexExists: {tableName: owner, indexName: owner_name}
        - foreignKeyConstraintExists: {foreignKeyTableName: pet, foreignKeyName: pet_owner}
        - sequenceExists: {sequenceName: pet_seq}
      changes:
        - addColumn: {tableName: owner, columns: [{column: {name: city, type: varchar(30), defaultValue: London}}]}
        - renameColumn: {tableName: owner, oldColumnName: name, newColumnName: full_name}
        - addNotNullConstraint: {tableName: owner, columnName: full_name, columnDataType: varchar(30)}
        - addUniqueConstraint: {tableName: owner, columnNames: 'full_name, city', constraintName: owner_once}
