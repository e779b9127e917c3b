// Accounts that sent from an IPv4 /16 or IPv6 /32 that they had never used.
// Parameters: {"deliveries": 10}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
WHERE d.count >= $deliveries
MATCH (a)-[s:SENT_FROM]->(ip:IP) WHERE s.day <= d.day
WITH a, d.day AS day, apoc.text.regexGroups(ip.address, '^[^.:]*[.:][^.:]*')[0][0] AS network,
     min(s.day) AS since, sum(s.count) AS deliveries
WHERE since = day AND deliveries >= $deliveries AND EXISTS { (a)-[before:SENT_FROM]->() WHERE before.day < day }
RETURN a.id AS account, network, deliveries
ORDER BY deliveries DESC, account LIMIT 100
