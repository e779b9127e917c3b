// Accounts that sent from many IPs in one day, as through a botnet.
// Parameters: {"ips": 4}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
MATCH (a)-[:SENT_FROM {day: d.day}]->(ip:IP)
WITH a, d, collect(ip.address) AS addresses WHERE size(addresses) >= $ips
RETURN a.id AS account, size(addresses) AS ips, d.count AS deliveries, apoc.coll.sort(addresses)[..10] AS examples
ORDER BY ips DESC LIMIT 100
