create table author (id int primary key, name varchar(40) not null, born date);
insert into author values (1, 'Ada', '1815-12-10'), (2, 'Grace', null);
! create table author (id int);
create table if not exists author (id int);
-- No key: equal rows stay apart.
create table visit (page varchar(20), seconds int);
insert into visit values ('a', 1), ('a', 1), ('b', null);
delete from visit where page = 'a' fetch first row only;
create table "Mixed Case" ("Id" int primary key, "select" varchar(5), "a""b" int);
insert into "Mixed Case" values (1, 'x', 2);
create table local (id int);
create memory table kept (id int) not persistent;
create table copy as select id, upper(name) as loud from author;
create table keyed (id int primary key, name varchar(10)) as select id, name from author;
create table shape as select * from author with no data;
-- A statement that fails half way leaves nothing.
! create table broken (id int primary key) as select 1 from author;
! create table broken (id int, other int references nowhere (id));
alter table author rename to writer;
! alter table writer rename to visit;
select * from writer order by id;
comment on table writer is 'People who write; it''s all of them';
comment on column writer.name is 'In full';
truncate table visit;
drop table copy, keyed;
drop table if exists copy;
! drop table copy;
-- One name in two schemas.
create schema archive;
create table archive.writer (id int primary key, gone boolean default true);
insert into archive.writer (id) values (7);
alter table archive.writer add column why varchar(10) default 'old';
alter schema archive rename to attic;
drop table writer;
select * from attic.writer;
! drop schema attic restrict;
drop schema attic cascade;
execute immediate 'create table ' || lower('LATE') || ' (id int)';
drop all objects;
