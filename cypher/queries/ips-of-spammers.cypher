// Accounts without a label that used an IP of a labelled spammer, as a graph.
// Parameters: {"mostAccounts": 20}
MATCH (a:Account)-[:LABELLED]->(l:Label) WHERE l.undoneAt IS NULL AND l.day <= date($day)
WITH a, l ORDER BY l.day DESC, l.revision DESC
WITH a, head(collect(l.kind)) AS label WHERE label IN ['compromised', 'spammer']
MATCH (a)-[used:SENT_FROM]->(ip:IP)
WITH a, ip, head(collect(used)) AS used
// Everybody shares the webmail host.
WHERE COUNT { MATCH (user)-[:SENT_FROM]->(ip) RETURN DISTINCT user } <= $mostAccounts
MATCH (other:Account {hosted: true})-[also:SENT_FROM]->(ip)
WHERE NOT EXISTS { (other)-[:LABELLED]->(l) WHERE l.undoneAt IS NULL }
RETURN other, head(collect(also)) AS also, ip, used, a AS spammer LIMIT 500
