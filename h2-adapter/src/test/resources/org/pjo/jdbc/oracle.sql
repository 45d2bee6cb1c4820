create table part (id number(19) primary key, code varchar2(9) unique, a int not null, b int not null, unique (a, b));
insert into part values (1, null, 1, 1), (2, '', 1, 2);
! insert into part values (3, 'x', 1, 2);
alter table part add made date;
alter table part modify code varchar2(20);
