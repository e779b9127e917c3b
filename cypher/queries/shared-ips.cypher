// IPs that several hosted accounts sent from.
// Parameters: {"days": 7, "accounts": 3}
WITH date($day) AS last, date($day) - duration({days: $days - 1}) AS first
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay) WHERE first <= d.day <= last
MATCH (a)-[s:SENT_FROM {day: d.day}]->(ip:IP)
WITH ip, collect(DISTINCT a.id) AS ids, sum(s.count) AS deliveries, sum(s.spam) AS tagged
WHERE size(ids) >= $accounts
RETURN ip.address AS ip, size(ids) AS accounts, deliveries, tagged, apoc.coll.sort(ids)[..10] AS examples
ORDER BY tagged DESC, accounts DESC LIMIT 100
