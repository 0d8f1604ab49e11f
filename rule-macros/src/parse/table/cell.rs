//! The grammar of an input cell: lists, comparisons, ranges and conditions.

use std::ops::Range;

use super::numbers::{Oddity, oddities};
use super::scan::{bracketed, split, trimmed, unquoted};
use crate::ast::{Cell, Comparison, Node, Relation};
use crate::parse::cursor::Parser;
use crate::print::Style;
use crate::source::{Notation, SheetCell};

/// Each operator, before those that it starts with. `None` is "not equal".
const OPERATORS: &[(&str, Option<Relation>)] = &[
    ("<=", Some(Relation::AtMost)),
    (">=", Some(Relation::AtLeast)),
    ("<>", None),
    ("<", Some(Relation::Less)),
    (">", Some(Relation::Greater)),
    ("!=", None),
    ("==", Some(Relation::Equal)),
    ("=", Some(Relation::Equal)),
    ("≤", Some(Relation::AtMost)),
    ("≥", Some(Relation::AtLeast)),
    ("≠", None),
];

fn operator(text: &str) -> Option<(usize, Option<Relation>)> {
    let may_be_one = text.as_bytes().first().is_some_and(|first| matches!(first, b'<' | b'>' | b'!' | b'=' | 0xE2));
    let found = OPERATORS.iter().take_while(|_| may_be_one).find(|(spelling, _)| text.starts_with(spelling));
    found.map(|(spelling, relation)| (spelling.len(), *relation))
}

/// The length of ` and` or ` or` at the start of `text`, if it joins two comparisons.
fn joining(text: &str, word: &str) -> Option<usize> {
    let (found, after) = text.strip_prefix(' ')?.split_at_checked(word.len())?;
    (found.eq_ignore_ascii_case(word) && operator(after.trim_start()).is_some()).then_some(1 + word.len())
}

/// One cell that is being read.
pub struct Reading<'r, 't> {
    pub cell: &'r SheetCell,
    /// Its text, with points for its decimal commas.
    pub text: String,
    pub notation: Notation,
    pub oddities: Vec<Oddity>,
    pub parser: &'r mut Parser<'t>,
}

impl<'r, 't> Reading<'r, 't> {
    /// `text` is the cell's, or empty.
    pub fn new(cell: &'r SheetCell, text: &str, notation: Notation, parser: &'r mut Parser<'t>) -> Self {
        let (oddities, mut text) = (oddities(text, notation), text.to_owned());
        for Oddity { range, .. } in oddities.iter().filter(|oddity| oddity.is_decimal) {
            text.replace_range(range.clone(), &text[range.clone()].replace(',', "."));
        }
        Self { cell, text, notation, oddities, parser }
    }

    pub fn input(mut self, heading: usize) -> Cell {
        let (text, whole) = (self.text.clone(), 0..self.text.len());
        let is_not = text.get(..3).is_some_and(|word| word.eq_ignore_ascii_case("not"));
        let negated = is_not.then(|| trimmed(&text, 3..text.len())).filter(|rest| text[rest.clone()].starts_with('('));
        let negated = negated.and_then(|rest| bracketed(&text, rest));
        let list = negated.clone().unwrap_or(whole);
        let (mut parts, mistakes) = (Vec::new(), self.parser.report.count());
        let is_list = text.bytes().any(|byte| byte == b',')
            || operator(&text[list.clone()]).is_some() && text.contains(['o', 'O']);
        let separator = |rest: &str| if rest.starts_with(',') { Some(1) } else { joining(rest, "or") };
        for part in if is_list { split(&text, list, separator) } else { vec![list] } {
            let is_joined = operator(&text[part.clone()]).is_some() && text[part.clone()].contains(['a', 'A']);
            let comparisons = if is_joined { split(&text, part, |rest| joining(rest, "and")) } else { vec![part] };
            parts.push(comparisons.into_iter().map(|comparison| self.comparison(&text, comparison)).collect());
            // The rest of the cell may be the other half of the same mistake.
            if self.parser.report.count() > mistakes {
                parts = vec![vec![Comparison::Holds(self.parser.mistake(self.cell.place))]];
                break;
            }
        }
        Cell {
            heading,
            written: self.printed(&parts),
            place: self.cell.place,
            is_negated: negated.is_some(),
            parts,
            is_stored: false,
        }
    }

    /// The cell, so that it reads alike in any notation.
    fn printed(&self, parts: &[Vec<Comparison>]) -> String {
        if let [part] = parts
            && let [Comparison::Equal(only)] = part.as_slice()
            && self.text.contains(['\n', '\t'])
        {
            return Style::Source.print(&only.value);
        }
        self.text.clone()
    }

    fn comparison(&mut self, text: &str, part: Range<usize>) -> Comparison {
        let written = &text[part.clone()];
        if let Some((length, relation)) = operator(written) {
            if written.starts_with("=>") || written.starts_with("=<") {
                return self
                    .refuse(part, &format!("`{}` is not an operator; write `{}=`", &written[..2], &written[1..2]));
            }
            let operand = self.operand(trimmed(text, part.start + length..part.end));
            return match (relation, &operand.value.node) {
                (None, Node::Null) => Comparison::NotNull,
                (Some(Relation::Equal), Node::Null) => Comparison::Null,
                (None, _) => Comparison::Unequal(operand),
                (Some(Relation::Equal), _) => Comparison::Equal(operand),
                (Some(relation), _) => Comparison::Order(relation, operand),
            };
        }
        if let Some(range) = self.range(text, part.clone()) {
            return range;
        }
        if written.starts_with('(') {
            return Comparison::Holds(self.expression(part));
        }
        if written.starts_with('[') {
            return self.refuse(
                part,
                "square brackets hold a range, as in `[1..10]`; write a list without them, as in `EU, UK`",
            );
        }
        let operand = self.value(part, false);
        if let Node::Null = operand.value.node { Comparison::Null } else { Comparison::Equal(operand) }
    }

    fn range(&mut self, text: &str, part: Range<usize>) -> Option<Comparison> {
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
        unquoted(text, ends.clone(), |place, character, depth| {
            dots = dots.or((depth == 0 && character == '.' && text[place..].starts_with("..")).then_some(place));
            is_condition |= dots.is_none()
                && character == ' '
                && (text[place..].starts_with(" in ") || text[place..].starts_with(" IN "));
        });
        let dots = dots.filter(|_| !(is_condition && written.starts_with('(')))?;
        let has_equals = text[dots..ends.end].starts_with("..=");
        if text[dots..].starts_with("...") || has_equals && inside.is_some() && !written.ends_with(']') {
            return Some(self.refuse(
                part,
                "this range does not say whether it includes its end; write `[1..10]`, or without the end `[1..10)`",
            ));
        }
        let (low, high) =
            (trimmed(text, ends.start..dots), trimmed(text, dots + 2 + usize::from(has_equals)..ends.end));
        let has_low = inside.is_none() || written.starts_with('[');
        let has_high = if inside.is_some() { written.ends_with(']') } else { has_equals };
        let order = |is_included: bool, [with, without]: [Relation; 2]| if is_included { with } else { without };
        Some(match (low.is_empty(), high.is_empty()) {
            (false, true) => {
                Comparison::Order(order(has_low, [Relation::AtLeast, Relation::Greater]), self.operand(low))
            }
            (true, false) => Comparison::Order(order(has_high, [Relation::AtMost, Relation::Less]), self.operand(high)),
            (true, true) => self.refuse(part, "this range has no ends; write `-` for any value"),
            (false, false) => {
                Comparison::Range(Box::new([(self.operand(low), has_low), (self.operand(high), has_high)]))
            }
        })
    }

    fn refuse(&mut self, part: Range<usize>, message: &str) -> Comparison {
        Comparison::Holds(self.parser.invalid(self.cell.place_of(part), message, Vec::new()))
    }
}
