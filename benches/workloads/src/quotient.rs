//! A quotient of integers against a decimal.

use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::seeded;

#[derive(Facts)]
pub struct Student {
    pub points: i64,
    pub exams: u32,
}
document!(Student: points, exams);

pub const RULE: Rule<Student> = rule!(<Student> points / exams > 1.5);

/// Multiplies out, which is exact and faster than dividing.
#[inline]
pub fn by_hand(student: &Student) -> Option<bool> {
    (student.exams != 0).then(|| i128::from(student.points) * 2 > i128::from(student.exams) * 3)
}

pub fn translations() -> Translations {
    Translations::new(
        r#"{">": [{"/": [{"var": "points"}, {"var": "exams"}]}, 1.5]}"#,
        "double(points) / double(exams) > 1.5",
        "points / exams > 1.5",
    )
}

pub fn records() -> Vec<Student> {
    seeded(|rng| Student { points: rng.i64(-10..130), exams: rng.u32(1..80) })
}
