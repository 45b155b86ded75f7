CREATE TABLE customer(id INT PRIMARY KEY, name VARCHAR(20) UNIQUE);
CREATE TABLE sale(id INT PRIMARY KEY, customer INT REFERENCES customer, price DECIMAL(8, 2), sold DATE);
INSERT INTO customer SELECT x, 'c' || x FROM SYSTEM_RANGE(0, 49);
INSERT INTO sale SELECT x, MOD(x * 7, 50), MOD(x * 31, 997) / 4.0, DATEADD(DAY, MOD(x, 365), DATE '2024-01-01') FROM SYSTEM_RANGE(1, 5000);
CREATE INDEX ON sale(sold);
UPDATE sale SET price = price * 0.9 WHERE sold > DATE '2024-11-20';
SELECT name, SUM(price), RANK() OVER (ORDER BY SUM(price) DESC) place FROM sale JOIN customer c ON c.id = customer GROUP BY name ORDER BY place LIMIT 5;
WITH RECURSIVE powers(n) AS (SELECT 1 UNION ALL SELECT n * 3 FROM powers WHERE n < 1000) SELECT LISTAGG(n, ' ') FROM powers;
