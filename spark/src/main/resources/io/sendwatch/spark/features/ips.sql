-- What everybody sent from each IP.
SELECT slot, ip, sum(deliveries) AS all_deliveries, sum(pairs) AS all_pairs
FROM ip_uses
GROUP BY slot, ip
