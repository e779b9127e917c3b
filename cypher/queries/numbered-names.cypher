// Active accounts whose names differ only in their digits, as scripts register them.
// Parameters: {"days": 7, "accounts": 3}
WITH date($day) AS last, date($day) - duration({days: $days - 1}) AS first
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay) WHERE first <= d.day <= last
WITH apoc.text.replace(a.id, '[0-9]+(?=.*@)', '#') AS pattern, collect(DISTINCT a.id) AS ids,
     sum(d.count) AS deliveries
WHERE size(ids) >= $accounts
RETURN pattern, size(ids) AS accounts, deliveries, apoc.coll.sort(ids)[..10] AS examples
ORDER BY deliveries DESC LIMIT 100
