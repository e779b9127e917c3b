// Mail among accounts labelled as spammer or compromised, as a graph.
// Parameters: {}
MATCH (a:Account)-[:LABELLED]->(l:Label) WHERE l.undoneAt IS NULL AND l.day <= date($day)
WITH a, l ORDER BY l.day DESC, l.revision DESC
WITH a, head(collect(l.kind)) AS label WHERE label IN ['compromised', 'spammer']
WITH collect(a) AS spammers
UNWIND spammers AS sender
MATCH (sender)-[sent:SENT]->(recipient) WHERE recipient IN spammers AND recipient <> sender
RETURN sender, sent, recipient LIMIT 500
