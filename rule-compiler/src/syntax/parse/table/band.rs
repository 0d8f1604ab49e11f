//! Bands of numbers as people write them: `700-719`, `>60-70`, `740+` and `under 18`.

use std::ops::Range;

use rule_core::grid::{Band, Key};
use rule_core::language::{KindId, Relation};

use super::cell::CellParser;
use super::currency::amount;
use super::numbers::ambiguity_under_integer;
use super::plain;
use crate::diagnostic::{Ambiguity, Ambiguous};
use crate::syntax::cells::{self, rank};
use crate::syntax::tree::{Comparison, Node, Operand};

/// What may stand beside an end, each with whether that end is then included.
type Words = &'static [(&'static str, bool)];

const BEFORE_LOW: Words = &[
    (">=", true),
    ("≥", true),
    (">", false),
    ("from ", true),
    ("at least ", true),
    ("over ", false),
    ("above ", false),
    ("more than ", false),
    ("greater than ", false),
];
const BEFORE_HIGH: Words = &[
    ("<=", true),
    ("≤", true),
    ("<", false),
    ("up to ", true),
    ("at most ", true),
    ("under ", false),
    ("below ", false),
    ("less than ", false),
    ("fewer than ", false),
];
/// These follow `or` or `and`, as in `3 or more` and `65 and over`.
const AFTER_LOW: &[&str] = &["more", "over", "above", "up", "higher", "greater", "older"];
const AFTER_HIGH: &[&str] = &["less", "fewer", "under", "below", "lower", "younger"];
const JOINTS: &[&str] = &["-", "‐", "‑", "‒", "–", "—", "−", "to", "up to", "and up to"];

const FOR_BAND: &str =
    "for a band, the heading must be a number; under JSON, write a range such as `[1..10]` or `>= 3`";

/// No band is longer, and a longer cell is not searched for one.
const LONGEST: usize = 120;

/// One end of a band.
struct End {
    /// As it is written, with the `%` of the other end.
    written: String,
    /// As the language writes that number.
    digits: String,
    key: Key,
    sign: Option<char>,
    is_included: bool,
}

fn end((text, is_included): (&str, bool)) -> Option<End> {
    let (digits, sign) = amount(text.trim())?;
    let key = cells::literal(&Node::Number(digits.clone()))?.key?;
    Some(End { written: text.trim().to_owned(), digits, key, sign, is_included })
}

fn after(text: &str, words: Words) -> Option<(&str, bool)> {
    words.iter().find_map(|(word, is_included)| Some((text.strip_prefix(word)?, *is_included)))
}

/// The number in `3 or more`, if the last word is one of `words`.
fn before<'t>(text: &'t str, words: &[&str]) -> Option<(&'t str, bool)> {
    let (rest, _) = text.rsplit_once(' ').filter(|(_, last)| words.contains(last))?;
    Some(([" or", " and", " &"].iter().find_map(|joint| rest.strip_suffix(joint))?, true))
}

/// The two ends in `text`, whose first is included if `has_low`.
fn both_ends(text: &str, has_low: bool) -> Option<[Option<End>; 2]> {
    JOINTS.iter().flat_map(|joint| text.match_indices(joint)).find_map(|(offset, joint)| {
        let (low, high) = (text[..offset].trim_end(), text[offset + joint.len()..].trim_start());
        let high = end(after(high, BEFORE_HIGH).unwrap_or((high, true)))?;
        let low = match [low, &high.written].map(|end| end.ends_with('%')) {
            [false, true] => end((&format!("{low}%"), has_low))?,
            [true, false] => return None,
            _ => end((low, has_low))?,
        };
        Some([Some(low), Some(high)])
    })
}

/// The ends of `text`, if it is written as a band. They may be in the wrong order.
fn ends(text: &str) -> Option<[Option<End>; 2]> {
    // Most cells are a plain number or a word.
    let is_digit = |byte: u8| byte.is_ascii_digit();
    if text.len() > LONGEST || text.bytes().all(is_digit) || !text.bytes().any(is_digit) || text.contains("..") {
        return None;
    }
    let text = &Vec::from_iter(text.to_ascii_lowercase().split_whitespace()).join(" ");
    let is_worded = text.starts_with(char::is_alphabetic);
    if let Some(low) = text.strip_suffix('+').map(|low| (low, true)).or_else(|| before(text, AFTER_LOW)) {
        return Some([Some(end(low)?), None]);
    }
    if let Some(high) = after(text, BEFORE_HIGH).filter(|_| is_worded).or_else(|| before(text, AFTER_HIGH)) {
        return Some([None, Some(end(high)?)]);
    }
    let (rest, has_low) = after(text, BEFORE_LOW).unwrap_or((text, true));
    both_ends(rest, has_low).or_else(|| Some([Some(end((rest, has_low)).filter(|_| is_worded)?), None]))
}

impl CellParser<'_, '_> {
    /// Parses the `part` of the cell as a band, if it is one. Under text or an enum, most bands are words.
    pub(super) fn band(&mut self, part: Range<usize>) -> Option<Comparison> {
        let odd = self.odd_number(&part).map(|odd| odd.is_decimal);
        let ends = ends(&self.text[part.clone()]).filter(|_| odd != Some(false))?;
        let has_operator = self.text[part.clone()].starts_with(['>', '≥']);
        let is_reversed = matches!(&ends, [Some(low), Some(high)]
            if rank(KindId::Decimal, low.key) > rank(KindId::Decimal, high.key));
        if is_reversed && has_operator {
            return None;
        }
        let mistake = match is_reversed {
            true => {
                Some(format!("`{}` has its higher end first; write the lower one first", &self.cell.text[part.clone()]))
            }
            false => ends.iter().flatten().find_map(|end| self.table.currencies.note(self.column, end.sign)),
        };
        // Beside text, `1-4,5` with a decimal comma could be a list.
        let may_be_word = !has_operator && odd.is_none();
        if let Some(message) = mistake {
            if !may_be_word {
                return Some(self.refuse(part, &message));
            }
            let mut word = self.value(part, false);
            word.literal.iter_mut().for_each(|literal| literal.hint = Some(message.clone()));
            return Some(Comparison::Equal(word));
        }
        let band = ends.each_ref().map(|end| end.as_ref().map(|end| (end.key, end.is_included)));
        // Most cells have one, and a table may have 100,000 cells.
        self.bands.reserve_exact(usize::from(self.bands.is_empty()));
        self.bands.push(band);
        Some(if may_be_word {
            Comparison::Equal(self.band_or_word(part, band, &ends))
        } else {
            self.limits(part, ends)?
        })
    }

    fn band_or_word(&self, part: Range<usize>, band: Band, ends: &[Option<End>; 2]) -> Operand {
        let (written, place) = (&self.cell.text[part.clone()], self.cell.place_of(part));
        let parsed = Node::Band(written.to_owned(), Box::new(band)).at(place);
        let mut operand = cells::operand(Node::Unquoted(written.to_owned(), Box::new(parsed)).at(place));
        let cause = "could be a band of numbers, or text";
        let as_text = match plain::ambiguity(written, None) {
            Some(dash) if written.contains('–') => dash,
            Some(_) => Ambiguity::about_text(Ambiguous::UnderText, written, cause, FOR_BAND.into()),
            None => Ambiguity::about_text(Ambiguous::UnderJson, written, cause, FOR_BAND.into()),
        };
        let as_integer = ends.iter().flatten().find_map(|end| ambiguity_under_integer(&end.written, &end.written));
        if let Some(literal) = &mut operand.literal {
            literal.ambiguities = vec![as_text];
            literal.ambiguities.extend(as_integer);
        }
        operand
    }

    /// A band that can only be one of numbers, as the range or the comparison that it stands for.
    fn limits(&self, part: Range<usize>, ends: [Option<End>; 2]) -> Option<Comparison> {
        let operand = |End { written, digits, is_included, .. }| {
            let mut operand = cells::operand(Node::Number(digits).at(self.cell.place_of(part.clone())));
            if let Some(literal) = &mut operand.literal {
                literal.ambiguities.extend(ambiguity_under_integer(&written, &written));
            }
            (operand, is_included)
        };
        Some(match ends.map(|end| end.map(operand)) {
            [Some(low), Some(high)] => Comparison::Range(Box::new([low, high])),
            [Some((low, has)), None] => Comparison::Order(Relation::of_end(false, has), low),
            [None, Some((high, has))] => Comparison::Order(Relation::of_end(true, has), high),
            [None, None] => return None,
        })
    }
}
