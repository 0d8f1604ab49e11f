//! The strings of the membership workload.

use std::collections::HashSet;

use fastrand::Rng;

pub const SIZE: usize = 500;

/// Five digits, like a postal code. With one length for all, no method can reject on length.
pub fn random_code(rng: &mut Rng) -> String {
    format!("{:05}", rng.u32(..100_000))
}

/// Distinct codes in no particular order, the same on every call.
pub fn members() -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let mut seen = HashSet::new();
    std::iter::repeat_with(|| random_code(&mut rng)).filter(|code| seen.insert(code.clone())).take(SIZE).collect()
}
