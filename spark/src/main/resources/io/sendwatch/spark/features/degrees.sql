-- How many contacts each address has. With fewer than two it is in no triangle, and is left out.
SELECT slot, account, int(count(*)) AS contacts
FROM links LATERAL VIEW explode(array(a, b)) AS account
GROUP BY slot, account
HAVING count(*) > 1
