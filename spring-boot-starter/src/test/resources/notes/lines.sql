-- One statement on each line, as Hibernate reads them.
insert into note (body_text) values ('one; line')
insert into note (body_text) values ('each')
