// Accounts that sent a lot on the first day that they sent anything.
// Parameters: {"deliveries": 20}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
WHERE d.count >= $deliveries AND NOT EXISTS { (a)-[:ACTIVE_ON]->(earlier) WHERE earlier.day < d.day }
RETURN a.id AS account, d.count AS deliveries, d.failed AS failed, d.spam AS tagged
ORDER BY deliveries DESC, account LIMIT 100
