// Accounts, IPs and their traffic. Every statement can run twice, so an interrupted
// migration is simply run again.

// After an import, these fill in the background while the constraints hold up the script.
CREATE INDEX account_domain IF NOT EXISTS FOR (a:Account) ON (a.domain);
CREATE INDEX account_first_tagged IF NOT EXISTS FOR (a:Account) ON (a.hosted, a.firstTagged);

CREATE CONSTRAINT account_id IF NOT EXISTS FOR (a:Account) REQUIRE a.id IS UNIQUE;

CREATE CONSTRAINT ip_address IF NOT EXISTS FOR (i:IP) REQUIRE i.address IS UNIQUE;

CREATE CONSTRAINT day_date IF NOT EXISTS FOR (d:Day) REQUIRE d.date IS UNIQUE;

// Ingest finds one account's day; features and rankings read all of a day.
CREATE INDEX bundle_key IF NOT EXISTS FOR (b:Bundle) ON (b.shard, b.day);

CREATE INDEX bundle_day IF NOT EXISTS FOR (b:Bundle) ON (b.day);

CREATE INDEX account_day_key IF NOT EXISTS FOR (d:AccountDay) ON (d.account, d.day);

CREATE INDEX account_day_day IF NOT EXISTS FOR (d:AccountDay) ON (d.day);

CREATE INDEX features_day IF NOT EXISTS FOR (f:Features) ON (f.day, f.window);
CREATE INDEX features_sample IF NOT EXISTS FOR (f:Features) ON (f.day, f.weight);
CREATE INDEX trace_day IF NOT EXISTS FOR (d:Trace) ON (d.day);
CREATE INDEX norms_day IF NOT EXISTS FOR (n:Norms) ON (n.day);

// What analysts look up and decide.
CREATE CONSTRAINT case_account IF NOT EXISTS FOR (c:Case) REQUIRE c.account IS UNIQUE;
CREATE INDEX label_day IF NOT EXISTS FOR (l:Label) ON (l.day);
CREATE CONSTRAINT label_id IF NOT EXISTS FOR (l:Label) REQUIRE l.id IS UNIQUE;

// The top of a list is read in the order of this index, however long the list is.
CREATE CONSTRAINT ranking_key IF NOT EXISTS FOR (r:Ranking) REQUIRE (r.day, r.model) IS UNIQUE;
CREATE INDEX ranked_place IF NOT EXISTS FOR ()-[p:RANKED]-() ON (p.day, p.model, p.rank);

CREATE CONSTRAINT saved_query_name IF NOT EXISTS FOR (q:SavedQuery) REQUIRE q.name IS UNIQUE;

// The one Store node holds the settings. Writers lock it, so they take turns.
MERGE (s:Store) ON CREATE SET s.id = randomUUID(), s.domains = [], s.revision = 0;

// Acting on scores. A dispatch loses its due time when it is sent, and so leaves its index.
CREATE CONSTRAINT exemption_name IF NOT EXISTS FOR (e:Exemption) REQUIRE e.name IS UNIQUE;
CREATE INDEX intervention_key IF NOT EXISTS FOR (i:Intervention) ON (i.day, i.account);
CREATE CONSTRAINT alert_id IF NOT EXISTS FOR (a:Alert) REQUIRE a.id IS UNIQUE;
CREATE INDEX alert_incident IF NOT EXISTS FOR (a:Alert) ON (a.account, a.kind);
CREATE INDEX alert_at IF NOT EXISTS FOR (a:Alert) ON (a.at);
CREATE INDEX dispatch_due IF NOT EXISTS FOR (d:Dispatch) ON (d.channel, d.due);
