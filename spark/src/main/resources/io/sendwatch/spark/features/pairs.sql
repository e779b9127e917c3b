-- Each sender and recipient once, with the slots in which there was mail and those that recall it.
SELECT *, slots_after(slots) AS recalled
FROM (
  SELECT account, recipient, bit_or(shiftleft(1L, slot)) AS slots
  FROM edges
  GROUP BY account, recipient
)
