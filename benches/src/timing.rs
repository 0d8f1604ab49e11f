//! Timing that holds up on a noisy machine.
//!
//! All contenders of all workloads take turns over many short rounds, so a busy spell hits them
//! alike. Noise only ever adds time, so each one's figure is its fastest pass over the records.

use std::hint::black_box;
use std::time::{Duration, Instant};

use workloads::RECORD_COUNT;

use crate::contender::Contender;

const ROUNDS: u32 = 300;
/// A turn repeats passes for this long, and at least once, so that the later ones find warm caches.
const TURN: Duration = Duration::from_millis(1);
/// A contender whose passes outlast a turn sits out rounds to make up, but never more than this.
const LONGEST_REST: u32 = ROUNDS / 3;

struct Entry<'a> {
    contender: &'a mut Contender,
    fastest_pass: Duration,
    next_round: u32,
}

pub fn measure<'a>(contenders: impl Iterator<Item = &'a mut Contender>) {
    let mut entries: Vec<_> =
        contenders.map(|contender| Entry { contender, fastest_pass: Duration::MAX, next_round: 0 }).collect();
    let mut answers = vec![false; RECORD_COUNT];
    for round in 0..ROUNDS {
        for entry in entries.iter_mut().filter(|entry| entry.next_round <= round) {
            let turns_used = entry.take_turn(&mut answers).div_duration_f64(TURN) as u32;
            entry.next_round = round + turns_used.min(LONGEST_REST);
        }
    }
    for Entry { contender, fastest_pass, .. } in entries {
        let evaluations = contender.evaluator.record_count() as f64;
        contender.nanoseconds = Some(fastest_pass.as_nanos() as f64 / evaluations);
    }
}

impl Entry<'_> {
    fn take_turn(&mut self, answers: &mut [bool]) -> Duration {
        let (mut spent, mut passes) = (Duration::ZERO, 0);
        while spent < TURN || passes < 2 {
            let start = Instant::now();
            self.contender.evaluator.pass(black_box(answers));
            let pass = start.elapsed();
            self.fastest_pass = self.fastest_pass.min(pass);
            spent += pass;
            passes += 1;
        }
        spent
    }
}
