    n, any_value(mean) AS mean, any_value(variance) AS variance,
    sum(pow(share - gaussian, 2) / gaussian) AS chi_squared,
    min(edges) FILTER (WHERE past_half >= 0) AS median,
    bool_or(past_half = 0) AS median_is_tied,
    (n // 2) * ((n + 1) // 2) AS predicted_median
