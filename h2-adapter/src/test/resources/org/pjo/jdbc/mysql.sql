create table `pet` (
    id int(4) unsigned not null auto_increment primary key, name varchar(30), visits int default 0,
    unique key pet_name (name), index pet_visits (visits)) engine=InnoDB default charset=utf8;
insert into pet (name) values ('Leo'), ('Rex');
insert ignore into pet values (1, 'Tom', 0), (3, 'Tom', 0);
insert into pet (id, name) values (4, 'Leo') on duplicate key update visits = visits + 1;
replace into pet values (2, 'Max', 9);
alter table pet modify column name varchar(50) not null;
alter table pet change column visits seen bigint;
alter table pet drop index pet_visits;
