-- Mail in either direction as one undirected link, in each computed slot.
SELECT DISTINCT slot, least(account, recipient) AS a, greatest(account, recipient) AS b
FROM edges
WHERE slot >= :history
