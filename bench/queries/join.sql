SELECT region.name, sum(quantity * cents)
FROM region
JOIN customer ON customer.region = region.id
JOIN purchase ON purchase.customer = customer.id
JOIN line ON line.purchase = purchase.id
GROUP BY region.id;
