//! Tables without a last resort, which the build must prove complete.

use fastrand::Rng;

pub const ROWS: usize = 10_000;
/// More than a proof has the work for.
const GUESTS: usize = 12;

/// A program with `table.csv` as a decision over the integers `c0`, `c1` and so on.
pub fn program(option: &str, output: &str) -> String {
    let fields: String = (0..GUESTS).map(|column| format!("pub c{column}: u32, ")).collect();
    format!(
        r#"use rule_runtime::{{Decision, Facts, decision}};
        #[derive(Facts)] pub struct Input {{ {fields} }}
        static TABLE: Decision<{output}, Input> = decision!({option} <Input> -> {output}, include "table.csv");
        fn main() {{ std::hint::black_box(&TABLE); }}"#
    )
}

fn csv(rows: Vec<Vec<String>>) -> String {
    let headings: String = (0..rows[0].len()).map(|column| format!("c{column},")).collect();
    rows.iter().fold(headings + "->\n", |text, row| text + &row.join(",") + ",1\n")
}

/// Cuts all inputs into boxes, again and again, where `cut` says: in which column of a box, and how far along.
fn boxes(mut cut: impl FnMut(usize, &mut Rng) -> (usize, f64)) -> String {
    const END: u32 = 1_000_000;
    let (mut boxes, mut rng) = (std::collections::VecDeque::from([(0, [[0, END]; 4])]), Rng::with_seed(3));
    while boxes.len() < ROWS
        && let Some((depth, whole)) = boxes.pop_front()
    {
        let (column, share) = cut(depth, &mut rng);
        let ([low, high], mut halves) = (whole[column], [whole; 2]);
        let middle = low + (f64::from(high - low) * share) as u32;
        [halves[0][column], halves[1][column]] = [[low, middle], [middle, high]];
        boxes.extend(halves.map(|half| (depth + 1, half)));
    }
    let band = |[low, high]: [u32; 2]| if high == END { format!(">= {low}") } else { format!("[{low}..{}]", high - 1) };
    let mut rows: Vec<_> = boxes.into_iter().map(|(_, sides)| sides.map(band).into()).collect();
    rng.shuffle(&mut rows);
    csv(rows)
}

/// The rows share their bands.
pub fn regular() -> String {
    boxes(|depth, _| (depth % 4, 0.5))
}

/// Nearly every row has bands of its own.
pub fn irregular() -> String {
    boxes(|_, rng| (rng.usize(..4), 0.35 + 0.3 * rng.f64()))
}

/// A row for each way that two guests can share a room, of which there is one too few.
pub fn hard() -> String {
    let pairs = (0..GUESTS).flat_map(|first| (0..first).map(move |second| [first, second]));
    let rooms = (1..GUESTS - 1).map(|room| format!("[{room}..{room}]")).chain([format!("\"< 1, > {}\"", GUESTS - 2)]);
    let row = |pair: [usize; 2], room: String| {
        (0..GUESTS).map(|guest| if pair.contains(&guest) { room.clone() } else { "-".into() }).collect()
    };
    csv(pairs.flat_map(|pair| rooms.clone().map(move |room| row(pair, room))).collect())
}
