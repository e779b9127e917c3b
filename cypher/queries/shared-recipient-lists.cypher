// Pairs of accounts that mailed the same outside addresses, as in one campaign.
// Parameters: {"days": 7, "shared": 10}
WITH date($day) AS last, date($day) - duration({days: $days - 1}) AS first
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay) WHERE first <= d.day <= last
  AND d.count >= $shared
MATCH (a)-[:SENT {day: d.day}]->(recipient:Account {hosted: false})
WITH recipient, apoc.coll.sort(collect(DISTINCT a.id)) AS senders
// An address that everybody writes to says nothing, and would make many pairs.
WHERE 2 <= size(senders) <= 30
UNWIND apoc.coll.combinations(senders, 2) AS pair
WITH pair, count(*) AS shared WHERE shared >= $shared
RETURN pair[0] AS account, pair[1] AS other, shared
ORDER BY shared DESC LIMIT 100
