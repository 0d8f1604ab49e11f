//! Each engine loads the rows through its own driver, and so without the code that is judged.

#[cfg(feature = "servers")]
mod postgres;
#[cfg(feature = "servers")]
mod prepared;
#[cfg(feature = "servers")]
mod spark;
mod sqlite;

use rule_runtime::Sql;

use crate::judge::Values;

/// The query of a table `t` that is joined to `customer`.
fn joined(condition: &str, end: i64) -> String {
    let rows = format!("(SELECT * FROM t WHERE id < {end} LIMIT {end}) AS t");
    format!("SELECT t.id FROM {rows} LEFT JOIN customer ON customer.id = t.id WHERE {condition}")
}

fn condition(sql: &Sql, values: Values) -> String {
    match values {
        Values::Bound => sql.text().into(),
        Values::Written => sql.with_values(),
    }
}
