-- 95% intervals that take the instance as their unit.

-- Wilson's 95% interval for a share p of n trials; side is -1 or 1.
CREATE TEMP MACRO wilson(p, n, side) AS
    CASE WHEN p = (1 + side) / 2 THEN p ELSE
        (p + 1.9207294103470618 / n + side * 1.959963984540054 * sqrt((p * (1 - p) + 0.9603647051735309 / n) / n))
        / (1 + 3.8414588206941236 / n)
    END;

-- The 97.5% point of Student's t: a table, then Fisher's expansion in 1 / df, which is within 1e-5.
CREATE TEMP MACRO t975(df) AS
    CASE WHEN df >= 10 THEN 1.959964 + (2.372272 + (2.822499 + (2.555850 + 1.589535 / df) / df) / df) / df
        WHEN df >= 1
        THEN [12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157][df]::DOUBLE
    END;

-- Half the 95% interval of a mean m = sum(s) / sum(n), where each of k instances adds up n values to s:
-- t * sqrt(k / (k - 1) * sum((s - m n)^2)) / sum(n). What is left of ss after cancellation to 14 digits is rounding.
CREATE TEMP MACRO denoised(squares, ss) AS CASE WHEN squares > 1e-14 * ss THEN squares ELSE 0 END;
CREATE TEMP MACRO margin(m, k, n, ss, sn, nn) AS
    CASE WHEN k > 1 THEN t975(k - 1) * sqrt(k / (k - 1) * denoised(ss - 2 * m * sn + m * m * nn, ss)) / n END;
CREATE TEMP MACRO clamped(x) AS CASE WHEN x < 0 THEN 0 WHEN x > 1 THEN 1 ELSE x END;
