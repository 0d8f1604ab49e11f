//! A spreadsheet's ranges without brackets, which have two readings unless the column shows which is meant.

use std::collections::HashSet;

use rule_core::language::Relation;

use crate::diagnostic::{Place, Report, excerpt};
use crate::syntax::cells::{family, rank};
use crate::syntax::print::Style;
use crate::syntax::tree::{Cell, Comparison, Operand};

/// An end of a range, in a form in which equal values such as `10` and `10.0` compare equal.
#[derive(PartialEq, Eq, Hash)]
enum Bound {
    Value((i128, u128)),
    Formula(String),
}

impl Bound {
    fn of(operand: &Operand) -> Self {
        match operand.literal.as_ref().and_then(|literal| Some(rank(family(literal.kind), literal.key?))) {
            Some(rank) => Self::Value(rank),
            None => Self::Formula(Style::Source.print(&operand.value)),
        }
    }
}

/// A spreadsheet's `1..10`. Rust leaves out the end, and the tools that read such sheets include it.
pub struct BareRange {
    /// The index of its heading, and its upper end.
    end: (usize, Bound),
    place: Place,
    written: String,
}

impl BareRange {
    pub fn new(heading: usize, end: &Operand, place: Place, written: String) -> Self {
        Self { end: (heading, Bound::of(end)), place, written }
    }
}

/// Refuses the first of `ranges` that is ambiguous. `0..10` is clear if another cell of its column starts at 10.
pub fn check_bare_ranges(ranges: &[BareRange], cells: &[Cell], report: &mut Report) {
    if ranges.is_empty() || !report.is_clean() {
        return;
    }
    let mut starts = HashSet::new();
    for cell in cells.iter().filter(|cell| !cell.is_negated) {
        for comparison in cell.parts.iter().flatten() {
            let start = match comparison {
                Comparison::Equal(start) | Comparison::Order(Relation::AtLeast, start) => start,
                Comparison::Range(ends) if ends[0].1 => &ends[0].0,
                _ => continue,
            };
            starts.insert((cell.heading, Bound::of(start)));
        }
    }
    if let Some(range) = ranges.iter().find(|range| !starts.contains(&range.end)) {
        let written = excerpt(&range.written, 60);
        let message = format!(
            "`{written}` does not say whether it includes its end; write `[{written}]`, or without the end `[{written})`"
        );
        report.error(range.place, message);
    }
}
