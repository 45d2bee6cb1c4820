create table numbers (
    a boolean default true, b tinyint default -1, c smallint, d int, e bigint, f real default 1.5, g double precision,
    h numeric(30, 10), i numeric, j decfloat);
insert into numbers values
    (false, -128, -32768, -2147483648, -9223372036854775808, -3.4e38, 4.9e-324, -1234567890.0123456789, 1e20, 1.5),
    (true, 127, 32767, 2147483647, 9223372036854775807, 'NaN', 'Infinity', 0, -7, -0.25);
insert into numbers (c) values (0);
! insert into numbers (b) values (128);
create table texts (
    a char(4) default 'none', b varchar(3), c varchar_ignorecase, d clob, e enum('low', 'high') default 'low', f json);
insert into texts values ('ab', U&'\00e9\4e2d', U&'\+01F600', repeat('long', 50000), 'high', json '{"a":[1,null]}');
insert into texts (b) values ('');
! insert into texts (b) values ('four');
! insert into texts (e) values ('middle');
create index texts_a on texts (a);
create index texts_e on texts (e);
select e from texts order by e;
select count(*) from texts where a = 'ab  ';
create table times (
    a date, b time(3), c timestamp, d timestamp(9) with time zone, e time with time zone, f interval day to second,
    g interval year to month);
insert into times values
    ('0001-01-01', '23:59:59.999', '9999-12-31 23:59:59.999999', '2020-02-29 01:02:03.123456789+05:30',
        '10:00:00-08:00', interval '-3 04:05:06.7' day to second, interval '1-11' year to month),
    ('1582-10-10', '00:00', '1969-12-31 23:59:59.5', '1900-01-01 00:00:00Z', null, null, null);
create table others (a binary(2), b varbinary(9), c blob, d uuid, e int array, f varchar(3) array array, g geometry);
insert into others values
    (X'01', X'00ff', X'cafe', 'ffffffff-0000-4000-8000-000000000001', array[1, null, 3],
        array[array['a'], array[]], 'POINT (1 2)');
alter table others add column h uuid default uuid '00000000-0000-4000-8000-000000000002';
-- Values that are read from an index alone.
create table keyed (id bigint primary key, a varchar(9), b timestamp(9), c date, d bigint);
create index keyed_all on keyed (a, b, c, d);
create index keyed_d on keyed (d);
insert into keyed values
    (-9223372036854775808, U&'\0000\007e\007f\3ffe\3fff\ffff', '1969-12-31 23:59:59.999999999', '0001-01-01', -1),
    (9223372036854775807, '', null, '1970-01-01', -257),
    (0, null, '2024-02-29 00:00:00', null, 256);
select id, a, b, c, d from keyed use index (keyed_all) order by a, b;
select median(d), min(d), max(d), percentile_disc(0.9) within group (order by d) from keyed;
