// The domains that refused most of your mail, and whose mail they refused.
// Parameters: {}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
WHERE d.failed > 0
MATCH (a)-[s:SENT {day: d.day}]->(recipient:Account {hosted: false}) WHERE s.failed > 0
WITH recipient.domain AS domain, a, sum(s.failed) AS failed, sum(s.blocked) AS blocked
ORDER BY failed DESC
RETURN domain, sum(failed) AS failed, sum(blocked) AS blocked, collect(a.id)[..5] AS senders
ORDER BY failed DESC LIMIT 100
