-- The mail of the run's days, each message with its slot and its recipients other than its sender.
SELECT *,
  least(datediff(day, :firstDay), :lastSlot) AS slot,
  array_remove(deliveries.recipient, account) AS others
FROM mail
WHERE day BETWEEN :firstDay AND :lastDay
