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

/// The best time in seconds of each of `count` trials. The trials take turns, so that a slow
/// spell of the machine meets them all.
pub fn best_of(rounds: usize, count: usize, mut trial: impl FnMut(usize) -> Duration) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; count];
    for _ in 0..rounds {
        for (index, best) in best.iter_mut().enumerate() {
            *best = best.min(trial(index).as_secs_f64());
        }
    }
    best
}
