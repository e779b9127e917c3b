// Outside addresses that several labelled spammers mailed first, to test a stolen login.
// Parameters: {"spammers": 2}
MATCH (a:Account)-[:LABELLED]->(l:Label) WHERE l.undoneAt IS NULL AND l.day <= date($day)
WITH a, l ORDER BY l.day DESC, l.revision DESC
WITH a, head(collect(l.kind)) AS label WHERE label IN ['compromised', 'spammer']
MATCH (a)-[:LABELLED]->(l:Label {kind: label}) WHERE l.undoneAt IS NULL AND l.day <= date($day)
WITH a, max(l.day) AS day
CALL (a, day) {
  CALL sendwatch.messages.stream(a.id, day) YIELD time, recipient
  RETURN recipient ORDER BY time LIMIT 3
}
MATCH (box:Account {id: recipient, hosted: false})
WITH box, collect(DISTINCT a.id) AS spammers WHERE size(spammers) >= $spammers
RETURN box.id AS address, apoc.coll.sort(spammers) AS spammers
ORDER BY size(spammers) DESC LIMIT 100
