//! The ranges in input cells.

use std::ops::Range;

use chrono::NaiveTime;
use rule_core::language::Relation;

use super::bare_range::BareRange;
use super::cell::CellParser;
use super::scan::{bracketed, is_end_of_day, trimmed, unquoted};
use crate::syntax::cells;
use crate::syntax::tree::{Comparison, Node, Temporal};

impl CellParser<'_, '_> {
    /// The test that a time lies before `24:00`, which every time of day meets.
    pub(super) fn any_time(&self, part: Range<usize>) -> Comparison {
        let midnight = Node::Temporal { written: "\"00:00\"".into(), value: Temporal::Time(NaiveTime::MIN) };
        Comparison::Order(Relation::AtLeast, cells::operand(midnight.at(self.cell.place_of(part))))
    }

    /// Parses the `part` of `text` as a range, if it is one. `heading` is the index of the cell's heading.
    pub(super) fn range(&mut self, text: &str, part: Range<usize>, heading: usize) -> Option<Comparison> {
        let written = &text[part.clone()];
        if !written.contains("..") || written.contains("...") && !written.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        // In `]1..10[`, a square bracket that faces away leaves its end out.
        let is_reversed = written.starts_with(']') && written.ends_with([']', '[', ')'])
            || written.starts_with(['[', '(']) && written.ends_with('[');
        let inside =
            if is_reversed { Some(trimmed(text, part.start + 1..part.end - 1)) } else { bracketed(text, part.clone()) };
        let (ends, mut dots, mut is_condition) = (inside.clone().unwrap_or(part.clone()), None, false);
        unquoted(text, ends.clone(), |at, character, depth| {
            dots = dots.or((depth == 0 && character == '.' && text[at..].starts_with("..")).then_some(at));
            is_condition |= dots.is_none()
                && character == ' '
                && (text[at..].starts_with(" in ") || text[at..].starts_with(" IN "));
        });
        let dots = dots.filter(|_| !(is_condition && written.starts_with('(')))?;
        let has_equals = text[dots..ends.end].starts_with("..=");
        if text[dots..].starts_with("...") || has_equals && inside.is_some() && !written.ends_with(']') {
            let message =
                "this range does not say whether it includes its end; write `[1..10]`, or without the end `[1..10)`";
            return Some(self.refuse(part, message));
        }
        let (low, high) =
            (trimmed(text, ends.start..dots), trimmed(text, dots + 2 + usize::from(has_equals)..ends.end));
        let has_low = inside.is_none() || written.starts_with('[');
        let has_high = if inside.is_some() { written.ends_with(']') } else { has_equals };
        if high.is_empty() || is_end_of_day(&text[high.clone()]) {
            return Some(match (low.is_empty(), high.is_empty()) {
                (true, true) => self.refuse(part, "this range has no ends; write `-` for any value"),
                (true, false) => self.any_time(high),
                _ => Comparison::Order(Relation::of_end(false, has_low), self.operand(low)),
            });
        }
        let (low, high) = ((!low.is_empty()).then(|| self.operand(low)), self.operand(high));
        if inside.is_none() && !has_equals && self.table.notation.is_spreadsheet() {
            let (place, written) = (self.cell.place_of(part.clone()), self.cell.text[part].to_owned());
            self.table.bare_ranges.push(BareRange::new(heading, &high, place, written));
        }
        Some(match low {
            Some(low) => Comparison::Range(Box::new([(low, has_low), (high, has_high)])),
            None => Comparison::Order(Relation::of_end(true, has_high), high),
        })
    }
}
