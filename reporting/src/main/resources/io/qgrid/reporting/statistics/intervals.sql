-- 95% intervals that take the instance as their unit.

-- One end of Wilson's 95% interval: (p + z^2 / 2n + side * z * sqrt((p (1 - p) + z^2 / 4n) / n)) / (1 + z^2 / n), for
-- the rate p in n trials and z = 1.96. side is -1 or 1. A rate of 0 or 1 is its own end, free of rounding.
CREATE TEMP MACRO wilson(rate, trials, side) AS
    CASE WHEN rate = (1 + side) / 2 THEN rate ELSE
        (rate + 1.9207294103470618 / trials
            + side * 1.959963984540054 * sqrt((rate * (1 - rate) + 0.9603647051735309 / trials) / trials))
        / (1 + 3.8414588206941236 / trials)
    END;

-- The 97.5% point of Student's t: a table, then Fisher's expansion in 1 / df, which is within 1e-5.
CREATE TEMP MACRO t975(df) AS
    CASE WHEN df >= 10 THEN 1.959964 + (2.372272 + (2.822499 + (2.555850 + 1.589535 / df) / df) / df) / df
        WHEN df >= 1
        THEN [12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157][df]::DOUBLE
    END;

-- A difference of large terms, or 0 where it is so small beside them that it is only their rounding error.
CREATE TEMP MACRO denoised(difference, term) AS CASE WHEN difference > 1e-14 * term THEN difference ELSE 0 END;

-- Half the 95% interval of mean = sum(total) / sum(count), where each of k instances has `count` values that add up to
-- `total`: t * sqrt(k / (k - 1) * sum((total - mean * count)^2)) / sum(count). The last four arguments are the sums of
-- count, total^2, count * total and count^2 over the instances.
CREATE TEMP MACRO margin(mean, instances, counts, totals_squared, counts_x_totals, counts_squared) AS
    CASE WHEN instances > 1 THEN t975(instances - 1) * sqrt(instances / (instances - 1)
        * denoised(totals_squared - 2 * mean * counts_x_totals + mean * mean * counts_squared, totals_squared)) / counts
    END;

-- x within 0..top. A top of null sets no upper limit.
CREATE TEMP MACRO clamped(x, top) AS CASE WHEN x < 0 THEN 0 WHEN x > top THEN top ELSE x END;
