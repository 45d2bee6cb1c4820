create table account (
    id bigserial primary key, email text not null unique, data bytea, score numeric, seen timestamp default now());
insert into account (email, score, seen) values ('a', 1.5, null), ('b', null, null);
insert into account (id, email, seen) values (1, 'c', null) on conflict do nothing;
create index account_score on account (score);
select email from account order by score;
select email from account order by score desc;
alter table account alter column email type varchar(50);
create sequence hibernate_sequence start 1 increment 1;
select nextval('hibernate_sequence');
alter table if exists account add constraint account_check check (score > 0);
