// The shortest chains of mail or shared IPs between two accounts, as a graph.
// Parameters: {"account": "news1@example.com", "other": "news2@example.com"}
MATCH (a:Account {id: $account}), (b:Account {id: $other}) WHERE a <> b
MATCH path = allShortestPaths((a)-[:SENT|SENT_FROM*..4]-(b))
RETURN path LIMIT 25
