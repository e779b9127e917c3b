// Accounts that mailed many addresses, of which none has ever written to them.
// Parameters: {"recipients": 20}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
WHERE d.count >= $recipients
MATCH (a)-[:SENT {day: d.day}]->(recipient)
WITH a, count(*) AS recipients, count(CASE WHEN EXISTS { (recipient)-[:SENT]->(a) } THEN 1 END) AS known
WHERE recipients >= $recipients AND known = 0
RETURN a.id AS account, recipients
ORDER BY recipients DESC, account LIMIT 100
