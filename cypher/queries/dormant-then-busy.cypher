// Accounts that were silent for a long time and then sent a lot.
// Parameters: {"silentDays": 7, "deliveries": 20}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
WHERE d.count >= $deliveries
MATCH (a)-[:ACTIVE_ON]->(earlier:AccountDay) WHERE earlier.day < d.day
WITH a, d, max(earlier.day) AS lastActive
WITH a, d, lastActive, duration.inDays(lastActive, d.day).days - 1 AS silentDays
WHERE silentDays >= $silentDays
RETURN a.id AS account, silentDays, d.count AS deliveries, lastActive
ORDER BY deliveries DESC LIMIT 100
