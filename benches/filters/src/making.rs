//! How long `sql` takes.

use std::hint::black_box;
use std::time::Instant;

use generate::markdown::print_table;
use rule_runtime::{Dialect, Filter};

use crate::access::{CASELESS, Document, READABLE, User};

const ROUNDS: u32 = 30;

/// Microseconds for one call, in the fastest round.
fn fastest(filter: &Filter<Document, User>, dialect: Dialect, user: &User) -> String {
    if filter.sql(dialect, user).is_err() {
        return "–".into();
    }
    let calls = (10_000 / user.teams.len()).max(1);
    let round = |_| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(filter.sql(black_box(dialect), black_box(user)))));
        start.elapsed().as_secs_f64() * 1e6 / calls as f64
    };
    format!("{:.1}", (0..ROUNDS).map(round).fold(f64::INFINITY, f64::min))
}

pub fn print() {
    let row = |dialect: Dialect| {
        let times = [3, 10_000, 100_000].map(|teams| fastest(&READABLE, dialect, &User::new(7, teams)));
        let caseless = fastest(&CASELESS, dialect, &User::new(7, 1));
        [dialect.to_string()].into_iter().chain(times).chain([caseless]).collect()
    };
    let rows = [Dialect::Postgres, Dialect::Sqlite, Dialect::Spark].map(row);
    print_table("Making the SQL", &["Dialect", "3 teams, µs", "10,000, µs", "100,000, µs", "ignoring case, µs"], &rows);
}
