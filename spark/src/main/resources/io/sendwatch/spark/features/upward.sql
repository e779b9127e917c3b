-- Each link is kept at its end with fewer contacts. Of m links no address then keeps more than
-- sqrt(2m), and a hub keeps almost none.
SELECT links.slot,
  if(of_a.contacts <= of_b.contacts, a, b) AS account,
  collect_list(if(of_a.contacts <= of_b.contacts, b, a)) AS above
FROM links
JOIN degrees of_a ON of_a.slot = links.slot AND of_a.account = a
JOIN degrees of_b ON of_b.slot = links.slot AND of_b.account = b
GROUP BY ALL
