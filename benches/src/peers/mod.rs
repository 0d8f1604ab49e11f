//! The other engines, each at its best: the rule compiled once, the records already in the engine's
//! own values, and scratch memory reused.

mod cel;
mod datalogic;
mod zen;
pub mod zen_engine;

use chrono::{DateTime, NaiveDate, NaiveTime, Utc};

use crate::workload::Workload;

/// Adds every peer that can express the workload's rule.
pub fn enter(workload: &mut Workload) -> Result<(), String> {
    let Some((translations, documents)) = workload.for_peers.map(|prepare| prepare()) else { return Ok(()) };
    if let Some(source) = translations.json_logic {
        workload.contenders.extend(datalogic::contenders(&source, &documents)?);
    }
    if let Some(source) = translations.cel {
        workload.contenders.push(cel::contender(&source, &documents)?);
    }
    if let Some(source) = translations.zen {
        workload.contenders.push(zen::contender(&source, &documents)?);
    }
    Ok(())
}

fn midnight(date: NaiveDate) -> DateTime<Utc> {
    date.and_time(NaiveTime::MIN).and_utc()
}

fn cents(mantissa: i128) -> i64 {
    mantissa.try_into().expect("amounts are small")
}
