//! Times two pieces of work in turns, so that a busy spell hits both alike.

use std::time::{Duration, Instant};

const ROUNDS: u32 = 30;

/// The fastest run of each, in seconds.
pub fn fastest(contenders: [&dyn Fn(); 2]) -> [f64; 2] {
    let mut best = [Duration::MAX; 2];
    for _ in 0..ROUNDS {
        for (run, best) in contenders.iter().zip(&mut best) {
            let start = Instant::now();
            run();
            *best = start.elapsed().min(*best);
        }
    }
    best.map(|time| time.as_secs_f64())
}
