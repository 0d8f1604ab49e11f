//! The heading `a by b`, which has the tests of `a` below it and those of `b` to its right.

use std::ops::Range;

use rule_core::language::Operator;

use super::cell::SheetCell;
use super::page::SheetRow;
use crate::diagnostic::Report;

/// Whether a heading is that of a result.
pub fn is_result(heading: &SheetCell) -> bool {
    heading.text.starts_with("->") || heading.text.starts_with('→')
}

/// Where `a` and `b` stand in `a by b`. The `by` of `divided by` parts nothing.
fn axes(text: &str) -> Option<[Range<usize>; 2]> {
    let lower = text.to_ascii_lowercase();
    let mut found = lower.match_indices("by").map(|(offset, _)| (lower[..offset].trim_end(), offset, offset + 2));
    found.find_map(|(before, start, end)| {
        let after = lower[end..].trim_start();
        let is_word =
            before.len() < start && after.len() < lower.len() - end && !before.is_empty() && !after.is_empty();
        let mut spellings = Operator::ALL.iter().flat_map(|operator| operator.row().spellings);
        let is_operator =
            spellings.any(|spelling| spelling.strip_suffix(" by").is_some_and(|verb| before.ends_with(verb)));
        (is_word && !is_operator).then_some([0..before.len(), lower.len() - after.len()..lower.len()])
    })
}

/// The index of the heading `a by b`, and where `a` and `b` stand in it. A table with a `->` is no grid.
pub fn grid_corner<'c>(headings: impl Iterator<Item = &'c SheetCell> + Clone) -> Option<(usize, [Range<usize>; 2])> {
    if headings.clone().any(is_result) {
        return None;
    }
    let mut inputs = headings.enumerate().filter(|(_, heading)| !heading.text.starts_with('#'));
    inputs.find_map(|(index, heading)| Some((index, axes(&heading.text)?)))
}

/// Refuses a grid whose headings take several `rows`, unless only the last has tests in these `columns`.
pub fn check_one_level(rows: &[SheetRow], columns: Range<usize>, report: &mut Report) -> Option<()> {
    for pair in rows.windows(2) {
        let cells = pair[0].cells.iter().zip(&pair[1].cells).take(columns.end).skip(columns.start);
        let mut titles = cells.filter(|(upper, lower)| upper.is_original() && !lower.traits.repeats_above);
        if let Some((second, _)) = titles.nth(1) {
            let message = "this grid has two rows of tests above its results, and can have one; \
                           move the upper tests to a column on its left";
            return report.fatal(second.place, message);
        }
    }
    Some(())
}
