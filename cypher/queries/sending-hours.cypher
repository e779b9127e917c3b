// One account's deliveries by hour, in UTC, with the IPs that they came from.
// Parameters: {"account": "news1@example.com", "days": 7}
CALL sendwatch.messages.stream($account, $day, $days) YIELD time, ip, verdict
RETURN time.hour AS hour, count(*) AS deliveries,
       count(CASE verdict WHEN 'spam' THEN 1 END) AS tagged, collect(DISTINCT ip)[..5] AS ips
ORDER BY hour
