-- Sparhawk's own tables, beside Marten's mt_events, mt_streams, mt_doc_case and mt_doc_analysis.

create table store_version (version integer not null);
insert into store_version values (0);

-- The one order of a case's events across its streams, and the hash chain over them.
create table ledger (
    chain text collate "C" not null,
    sequence bigint not null,
    stream text not null,
    version integer not null,
    at timestamptz not null,
    previous text not null,
    hash text not null,
    primary key (chain, sequence)
);

-- Source files, catalogs and cut set lists. The parts of one hash, in order, are a gzip stream.
create table blobs (
    hash text not null,
    part integer not null,
    bytes bytea not null,
    primary key (hash, part)
);
alter table blobs alter column bytes set storage external;

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception 'Sparhawk''s records are append-only: % on % is refused', tg_op, tg_table_name;
end $$;

create trigger append_only
    before update or delete or truncate on mt_events
    for each statement execute function refuse_change();

create trigger append_only
    before update or delete or truncate on ledger
    for each statement execute function refuse_change();

create trigger append_only
    before update or delete or truncate on blobs
    for each statement execute function refuse_change();

create table imports (
    id uuid primary key,
    chain text not null,
    case_key text not null,
    state text not null,
    progress double precision not null default 0,
    preview boolean not null,
    cancelled boolean not null default false,
    started_by text not null,
    started_at timestamptz not null default clock_timestamp(),
    files jsonb not null,
    problems jsonb not null default '[]',
    report jsonb
);
create index on imports (chain, started_at);

create table passwords (
    username text primary key,
    hash text not null,
    failures integer not null default 0,
    locked_until timestamptz
);

create table tokens (
    id uuid primary key,
    secret_hash text not null unique,
    username text not null,
    kind text not null,
    name text not null,
    created_at timestamptz not null default now(),
    expires_at timestamptz not null,
    authenticated_at timestamptz
);
create index on tokens (username);

create table cookie_keys (
    name text not null,
    xml text not null
);

-- The rest are projections. Each is written in the transaction of the events that it follows from, and
-- 'rebuild' makes it anew.

create table accounts (
    username text primary key,
    data jsonb not null
);

create table ratings (
    chain text not null,
    hfe_key text not null,
    subtask text not null,
    part text not null,
    psf text not null,
    case_key text not null,
    hfe text not null,
    level text not null,
    justification text,
    author text not null,
    at timestamptz not null,
    status text not null,
    words tsvector not null,
    primary key (chain, hfe_key, subtask, part, psf)
);
create index on ratings using gin (words);
create index on ratings (at desc);
create index on ratings (psf, at desc);

create table level_counts (
    part text,
    psf text,
    level text,
    count bigint not null,
    primary key (part, psf, level)
);

create index on mt_doc_analysis (status, since, id);
create index on mt_doc_analysis (hfe, since desc);
create index on mt_doc_analysis (chain, hfe collate "C");
