//! Each engine loads the rows through its own driver, and so without the code that is judged.

#[cfg(feature = "servers")]
mod postgres;
#[cfg(feature = "servers")]
mod prepared;
mod related;
#[cfg(feature = "servers")]
mod spark;
mod sqlite;

use chrono::{DateTime, FixedOffset, SecondsFormat, Utc};
use rule_runtime::Sql;

use crate::judge::Values;

/// As rusqlite writes it, as sqlx does, as JavaScript does, and with an offset.
fn spelt(at: DateTime<Utc>, way: i64) -> String {
    match way % 4 {
        0 => at.format("%F %T%.f%:z").to_string(),
        1 => at.to_rfc3339(),
        3 if at.timestamp().abs() < 1 << 32 => {
            at.with_timezone(&FixedOffset::west_opt(14 * 3600).unwrap()).to_rfc3339()
        }
        _ => at.to_rfc3339_opts(SecondsFormat::Micros, true),
    }
}

/// The rows of `t` before `end`, joined to `customer`.
fn joined(end: i64) -> String {
    format!("(SELECT * FROM t WHERE id < {end} LIMIT {end}) AS t LEFT JOIN customer ON customer.id = t.id")
}

fn text(sql: &Sql, values: Values) -> String {
    match values {
        Values::Bound => sql.text().into(),
        Values::Written => sql.with_values(),
    }
}
