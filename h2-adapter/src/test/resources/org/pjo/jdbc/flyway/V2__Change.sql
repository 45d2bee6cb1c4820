alter table owner add column city varchar(30) default 'London';
create index owner_city on owner (city);
create sequence pet_seq;
insert into pet values (next value for pet_seq, 1);
