// Accounts that sent many times their own median of earlier days.
// Parameters: {"times": 10, "earlierDays": 3}
MATCH (a:Account {hosted: true})-[:ACTIVE_ON]->(d:AccountDay {day: date($day)})
MATCH (a)-[:ACTIVE_ON]->(earlier:AccountDay) WHERE earlier.day < d.day
WITH a, d, apoc.agg.median(earlier.count) AS usual, count(*) AS earlierDays
WHERE earlierDays >= $earlierDays AND d.count >= $times * usual
RETURN a.id AS account, d.count AS deliveries, usual, round(d.count / usual, 1) AS times
ORDER BY times DESC LIMIT 100
