databaseChangeLog:
  - changeSet:
      id: 1
      author: test
      changes:
        - createTable:
            tableName: note
            columns:
              - column: {name: id, type: int, autoIncrement: true, constraints: {primaryKey: true}}
        - addColumn:
            tableName: note
            columns:
              - column: {name: body_text, type: varchar(30)}
        - insert:
            tableName: note
            columns:
              - column: {name: body_text, value: Changed}
