// Accounts whose mail often fails, as it does with bought or guessed addresses.
// Parameters: {"deliveries": 20, "share": 0.2}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
WHERE d.count >= $deliveries AND d.failed >= $share * d.count
RETURN a.id AS account, d.count AS deliveries, d.failed AS failed,
       d.unknown AS unknownRecipient, d.blocked AS blocked
ORDER BY failed DESC LIMIT 100
