// Accounts, IPs and their traffic. Every statement can run twice, so an interrupted
// migration is simply run again.

CREATE CONSTRAINT account_id IF NOT EXISTS FOR (a:Account) REQUIRE a.id IS UNIQUE;

CREATE CONSTRAINT ip_address IF NOT EXISTS FOR (i:IP) REQUIRE i.address IS UNIQUE;

CREATE CONSTRAINT day_date IF NOT EXISTS FOR (d:Day) REQUIRE d.date IS UNIQUE;

// Ingest finds one account's day; features and rankings read all of a day.
CREATE INDEX account_day_key IF NOT EXISTS FOR (d:AccountDay) ON (d.account, d.day);

CREATE INDEX account_day_day IF NOT EXISTS FOR (d:AccountDay) ON (d.day);

CREATE INDEX features_day IF NOT EXISTS FOR (f:Features) ON (f.day, f.window);

// The one Store node holds the settings. Writers lock it, so they take turns.
MERGE (s:Store) ON CREATE SET s.id = randomUUID(), s.domains = [], s.revision = 0;
