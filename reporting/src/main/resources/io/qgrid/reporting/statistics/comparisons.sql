-- Whether one penalty did better than another by more than luck. Builds on jobs.sql and cells.sql.

-- An answer's score in units of 10^-12. A program's feasible answers can all score 0, as they do where they miss an
-- optimum of 0, so they get up to a millionth more: the nearer to the optimum, the more.
CREATE TEMP MACRO merit(program, optimum, value) AS
    picos(1 - loss_to(optimum, value)
        + CASE WHEN program THEN 1e-6 / (1 + ln(1 + (optimum - value)::DOUBLE)) ELSE 0 END);

-- What the test needs of paired differences of merits. Their squares only meet a threshold, so doubles will do.
CREATE TEMP MACRO paired_sums(difference) AS {
    'n': count(difference), 'total': sum(difference), 'squares': sum(difference::DOUBLE * difference::DOUBLE)
};

-- The normal deviate of Student's t for n paired differences and one more difference of 0, by Wallace's formula
-- z = (8 n + 1) / (8 n + 3) * sqrt(n ln(1 + t^2 / n)). Without the added tie, a few differences that happen to be equal
-- would have no variance, and would count as certain.
CREATE TEMP MACRO paired_deviate(n, total, squares) AS
    (8 * n + 1) / (8 * n + 3) * sqrt(-n * ln(1 - total::DOUBLE * total::DOUBLE / ((n + 1) * squares::DOUBLE)));

-- Whether the normal tail beyond z is below p, by its upper bound exp(-z^2 / 2) / (z sqrt(2 pi)).
CREATE TEMP MACRO tail_is_below(z, p) AS exp(-z * z / 2) < p * z * sqrt(2 * pi());

-- Whether the differences are above 0 by more than luck, where a chance of 5% is shared among so many comparisons.
CREATE TEMP MACRO stands_out(n, total, squares, comparisons) AS
    CASE WHEN total > 0 AND comparisons > 0 THEN tail_is_below(paired_deviate(n, total, squares), 0.05 / comparisons)
        ELSE false
    END;

-- The fewest pairs at which any difference can stand out.
CREATE TEMP MACRO least_pairs(comparisons) AS
    coalesce([pairs FOR pairs IN range(1, 30) IF stands_out(pairs, pairs, pairs, comparisons)][1], 1);
