-- What each account sent from each IP, in each computed slot.
SELECT slot, account, ip, count(*) AS deliveries, count(DISTINCT recipient) AS pairs
FROM messages LATERAL VIEW explode(others) AS recipient
WHERE slot >= :history AND ip IS NOT NULL
GROUP BY slot, account, ip
