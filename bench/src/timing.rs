//! Timing on a machine that has other things to do.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

/// Times some work. Its result is dropped after the clock stops.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let result = black_box(work());
    let elapsed = start.elapsed();
    drop(result);
    elapsed
}

/// Two times in seconds, and the second over the first. Each is a median.
pub struct Pair {
    pub first: f64,
    pub second: f64,
    pub ratio: f64,
}

/// Times two trials back to back, again and again. A slow spell of the machine meets both of a
/// pair, so the median of their ratios holds still where the times do not.
pub fn paired(
    rounds: usize,
    mut first: impl FnMut() -> Duration,
    mut second: impl FnMut() -> Duration,
) -> Pair {
    // They take turns at going first, so that neither always meets a warm cache.
    let round = |round: usize| match round % 2 {
        0 => [first(), second()],
        _ => {
            let second = second();
            [first(), second]
        }
    };
    let times: Vec<_> =
        (0..rounds).map(round).map(|pair| pair.map(|it| it.as_secs_f64())).collect();
    let of = |pick: fn(&[f64; 2]) -> f64| median(times.iter().map(pick).collect());
    Pair { first: of(|it| it[0]), second: of(|it| it[1]), ratio: of(|it| it[1] / it[0]) }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
