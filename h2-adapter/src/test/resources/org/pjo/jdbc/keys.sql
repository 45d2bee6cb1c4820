create table parent (id int not null, code varchar_ignorecase(5), a int, b int);
insert into parent values (1, 'x', 1, 1), (2, 'y', 1, 2), (3, null, 2, 1), (3, null, 2, 2);
! alter table parent add constraint parent_pk primary key (id);
update parent set id = 4 where a = 2 and b = 2;
alter table parent add constraint parent_pk primary key (id);
! insert into parent (id) values (1);
! create unique index parent_a on parent (a);
create index parent_a on parent (a);
create unique index parent_code on parent (code);
! insert into parent (id, code) values (5, 'X');
alter index parent_a rename to parent_by_a;
alter table parent add constraint parent_ab unique (a, b);
! update parent set b = 1;
update parent set b = 3 - b;
! alter table parent add constraint small check (a < 2);
alter table parent add constraint small check (a < 10);
! update parent set a = a + 8;
alter table parent rename constraint small to modest;
create table child (
    id int primary key,
    gone int constraint child_gone references parent on delete cascade on update cascade,
    emptied int constraint child_emptied references parent on delete set null,
    reset int default 4 constraint child_reset references parent on delete set default,
    kept int,
    a int,
    b int);
insert into child values (1, 1, null, null, 3, 2, 1), (2, null, 1, 1, null, null, 9), (3, 2, 2, 2, 99, 2, 2);
! alter table child add constraint child_kept foreign key (kept) references parent (id) on delete restrict;
update child set kept = 3 where kept = 99;
alter table child add constraint child_kept foreign key (kept) references parent (id) on delete restrict;
alter table child add constraint child_ab foreign key (b, a) references parent (b, a);
! insert into child (id, a, b) values (4, 7, 7);
! delete from parent where id = 3;
delete from parent where id = 1;
update child set emptied = null, reset = null where id = 3;
update parent set id = 20 where id = 2;
select * from child order by id;
-- Keys outlast a change that writes their tables again.
alter table parent add column label varchar(9) default 'p' || cast(current_date - current_date as varchar(3));
alter table parent alter column id set data type bigint;
alter table child alter column kept set data type bigint;
alter table parent rename to owner;
! insert into child (id, kept) values (5, 77);
! truncate table owner;
! drop table owner;
alter table child drop constraint child_ab;
alter table owner drop constraint parent_ab;
alter table owner drop constraint modest;
insert into owner (id, a, b) values (30, 2, 1), (31, 50, 1);
drop index parent_code;
insert into owner (id, code) values (32, 'Y');
drop index parent_by_a;
alter table child drop column emptied;
drop table owner cascade;
insert into child (id, kept) values (5, 77);
alter table child drop primary key;
insert into child (id) values (5);
-- A table that refers to itself.
create table node (id int primary key, up int constraint node_up references node on delete cascade);
insert into node values (1, null), (2, 1), (3, 2), (4, null);
alter table node add column depth int default 0 not null;
delete from node where id = 1;
-- Rows may take over each other's keys, unless children would change parents.
create table seat (id int primary key, holder varchar(5));
insert into seat values (1, 'a'), (2, 'b'), (3, 'c');
update seat set id = id + 1;
update seat set id = 6 - id;
create table ticket (seat int constraint ticket_seat references seat);
insert into ticket values (3);
! update seat set id = id + 1;
set referential_integrity false;
truncate table seat;
delete from ticket;
set referential_integrity true;
