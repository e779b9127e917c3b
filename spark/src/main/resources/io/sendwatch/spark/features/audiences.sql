-- The size of each compared audience, and its hubs. Those with the same hubs share a signature.
SELECT *, if(size(hubs) = 0, NULL, sha2(to_json(named_struct('hubs', hubs)), 256)) AS signature
FROM (
  SELECT slot, account, wanted, run_now, run_later, int(count(*)) AS size,
    sort_array(collect_list(if(hub, recipient, NULL))) AS hubs
  FROM compared
  GROUP BY ALL
)
